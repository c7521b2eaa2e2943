// Times single calls to a running daemon that serves one genome.
//
//   latency_bench ADDRESS
//
// "empty" is ListGenomes, "no read" a Search without a query, and "read" a Search of 101 letters of
// the genome with K = 2. To see a loaded daemon, run a long search beside it.
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <thread>
#include <vector>

#include "grpcpp/create_channel.h"
#include "nearseq/v1/nearseq.grpc.pb.h"
#include "proto/transport.h"

namespace nearseq {
namespace {

using Stub = v1::NearseqService::Stub;

constexpr uint64_t kReadLength = 101;

void Require(const grpc::Status& status) {
  if (status.ok()) return;
  std::fprintf(stderr, "latency_bench: %s\n", status.error_message().c_str());
  std::_Exit(1);
}

// Reads from all over the first sequence, so that no call finds its index lines in the cache.
std::vector<v1::SearchRequest> MakeRequests(Stub& stub, uint64_t count) {
  grpc::ClientContext context;
  v1::GetGenomeResponse genome;
  Require(stub.GetGenome(&context, {}, &genome));
  std::vector<v1::SearchRequest> requests(count);
  for (uint64_t i = 0; i < count; ++i) {
    v1::GetSequenceRequest range;
    range.set_sequence_name(genome.sequences(0).name());
    range.set_start((genome.sequences(0).length() - kReadLength) / count * (i * 7919 % count));
    range.set_end(range.start() + kReadLength);
    grpc::ClientContext own;
    const auto reader = stub.GetSequence(&own, range);
    for (v1::GetSequenceResponse piece; reader->Read(&piece);) {
      requests[i].add_queries()->set_sequence(piece.letters());
    }
    Require(reader->Finish());
    requests[i].mutable_options()->set_k(2);
    requests[i].mutable_options()->set_ambiguous(v1::AMBIGUOUS_MISMATCH);
  }
  return requests;
}

void Empty(Stub& stub) {
  grpc::ClientContext context;
  v1::ListGenomesResponse response;
  Require(stub.ListGenomes(&context, {}, &response));
}

void Read(Stub& stub, const v1::SearchRequest& request) {
  grpc::ClientContext context;
  const auto reader = stub.Search(&context, request);
  for (v1::SearchResponse response; reader->Read(&response);) continue;
  Require(reader->Finish());
}

template <typename Call>
void Measure(const char* name, size_t calls, std::chrono::seconds pause, Call call) {
  std::vector<double> times;
  for (size_t i = 0; i < calls; ++i) {
    std::this_thread::sleep_for(pause);
    const auto start = std::chrono::steady_clock::now();
    call(i);
    const std::chrono::duration<double, std::micro> time = std::chrono::steady_clock::now() - start;
    times.push_back(time.count());
  }
  std::sort(times.begin(), times.end());
  std::printf("%-20s median %6.0f us   p99 %6.0f us   of %zu calls\n", name, times[calls / 2],
              times[calls * 99 / 100], calls);
  std::fflush(stdout);
}

void Run(const char* address) {
  grpc::ChannelArguments arguments;
  arguments.SetInt(GRPC_ARG_ENABLE_HTTP_PROXY, 0);
  Stub stub(grpc::CreateCustomChannel(address, grpc::InsecureChannelCredentials(), arguments));
  const std::vector<v1::SearchRequest> requests = MakeRequests(stub, 1000);
  for (const std::chrono::seconds pause : {std::chrono::seconds(0), std::chrono::seconds(2)}) {
    const bool idle = pause.count() > 0;
    const size_t calls = idle ? 5 : requests.size();
    Measure(idle ? "empty, after 2 s" : "empty", calls, pause, [&](size_t) { Empty(stub); });
    if (!idle) Measure("no read", calls, pause, [&](size_t) { Read(stub, {}); });
    Measure(idle ? "read, after 2 s" : "read", calls, pause,
            [&](size_t i) { Read(stub, requests[i + (idle ? 1 : 0)]); });
  }
}

}  // namespace
}  // namespace nearseq

int main(int argc, char** argv) {
  if (argc != 2) {
    std::fputs("usage: latency_bench ADDRESS\n", stderr);
    return 2;
  }
  nearseq::TuneProcessForStreaming();
  nearseq::Run(argv[1]);
}
