// Finds a degenerate 16S primer in E. coli. The argument is the daemon's address.
#include <nearseq/client/client.h>

#include <iostream>

namespace {

using namespace nearseq::client;

struct Printer final : ResultSink {
  void OnHit(const Query& /*query*/, const Outline& /*outline*/, const Hit& hit) override {
    std::cout << hit.sequence_name << '\t' << hit.start << '\t' << hit.end << '\t'
              << (hit.minus ? '-' : '+') << '\t' << hit.distance << '\n';
  }

  void OnSummary(const Query& /*query*/, const Outline& outline, const Summary& summary) override {
    status.Update(summary.status);
    if (outline.cut_short_by != Limit::kNone) status.Update(absl::AbortedError("cut short"));
  }

  absl::Status status;
};

}  // namespace

int main(int argc, char** argv) {
  nearseq::v1::SearchRequest request;
  request.set_genome("ecoli");
  request.mutable_options()->set_k(1);
  request.add_queries()->set_sequence("AGAGTTTGATCMTGGCTCAG");

  const auto client = Client::Connect({.address = argc > 1 ? argv[1] : "127.0.0.1:50051"});
  Printer printer;
  absl::Status status = client.ok() ? client->Search(request, printer) : client.status();
  status.Update(printer.status);
  if (!status.ok()) std::cerr << status << '\n';
  return status.ok() ? 0 : 1;
}
