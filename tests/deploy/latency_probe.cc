// latency_probe ADDRESS: searches each line of standard input in a call of its own, and prints the
// seconds that it took. A client in Python would hide the daemon's time behind its own.
#include <chrono>
#include <iostream>
#include <string>
#include <thread>

#include "client/client.h"
#include "proto/transport.h"

namespace nearseq::client {
namespace {

struct HitCounter final : ResultSink {
  void OnHit(const Query& /*query*/, const Outline& /*outline*/, const Hit& /*hit*/) override {
    ++hits;
  }
  void OnSummary(const Query& /*query*/, const Outline& /*outline*/,
                 const Summary& /*summary*/) override {}

  int hits = 0;
};

int Probe(const char* address) {
  const Client client = Client::Connect({.address = address, .retries = 0}).value();
  v1::SearchRequest request;
  request.mutable_options()->set_k(2);
  for (std::string& letters = *request.add_queries()->mutable_sequence(); std::cin >> letters;) {
    HitCounter counter;
    const auto start = std::chrono::steady_clock::now();
    const absl::Status status = client.Search(request, counter);
    const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
    if (!status.ok() || counter.hits == 0) {
      std::cerr << "no hit: " << status << '\n';
      return 1;
    }
    std::cout << time.count() << '\n';
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
  return 0;
}

}  // namespace
}  // namespace nearseq::client

int main(int argc, char** argv) {
  nearseq::TuneProcessForStreaming();
  return argc == 2 ? nearseq::client::Probe(argv[1]) : 2;
}
