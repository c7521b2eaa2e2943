#include <unistd.h>

#include <algorithm>
#include <span>
#include <vector>

#include "absl/strings/str_cat.h"
#include "client/cli/commands.h"
#include "client/cli/console.h"
#include "client/cli/verdict.h"
#include "client/format/reports.h"
#include "engine/seqio/primer_table.h"
#include "engine/seqio/typed_sequence.h"

namespace nearseq::cli {
namespace {

constexpr size_t kPairsInARequest = 4096;

absl::StatusOr<std::vector<PrimerRow>> ReadPairs(const Arguments& arguments) {
  if (!arguments.files.empty()) {
    absl::StatusOr<std::vector<PrimerRow>> rows = ReadPrimerTable(arguments.files.front());
    return rows.ok() ? rows : AsFailure(rows.status());
  }
  if (arguments.forward.empty() && arguments.reverse.empty()) {
    return absl::InvalidArgumentError("give --forward and --reverse, or a table of pairs");
  }
  const absl::StatusOr<std::string> forward = ParseTypedSequence(arguments.forward);
  const absl::StatusOr<std::string> reverse = ParseTypedSequence(arguments.reverse);
  if (forward.ok() && reverse.ok()) return std::vector<PrimerRow>{{"pair1", *forward, *reverse}};
  return absl::FailedPreconditionError(
      absl::StrCat(forward.ok() ? "--reverse: " : "--forward: ",
                   (forward.ok() ? reverse : forward).status().message()));
}

void Judge(const v1::PairResult& piece, Verdict& verdict) {
  const v1::Summary& sent = piece.summary();
  client::Summary summary;
  summary.status = {static_cast<absl::StatusCode>(sent.error().code()), sent.error().message()};
  summary.counts = {sent.counts().data(), static_cast<size_t>(sent.counts_size())};
  summary.scheme = sent.scheme();
  summary.nodes = sent.nodes();
  summary.verifications = sent.verifications();
  verdict.Add(piece.pair_name(),
              {piece.total_products(), static_cast<client::Limit>(sent.cut_short_by())}, summary);
}

}  // namespace

int Amplify(const Arguments& arguments, const client::Client& client) {
  const absl::StatusOr<std::vector<PrimerRow>> rows = ReadPairs(arguments);
  if (!rows.ok()) return Fail(rows.status());
  v1::AmplifyRequest request;
  request.set_genome(arguments.where.name);
  request.mutable_options()->set_k(arguments.options.k());
  request.mutable_options()->set_distance(arguments.options.distance());
  request.mutable_options()->set_exact_3p(arguments.options.exact_3p());
  request.mutable_options()->set_max_product(arguments.max_product);

  client::Output out = StandardOutput();
  WriteProductHeader(out);
  Verdict verdict(rows->size());
  const bool shares_terminal = isatty(STDOUT_FILENO) != 0;
  const auto print = [&](const v1::PairResult& piece) {
    if (shares_terminal) verdict.bar().Erase();
    WriteProducts(piece, out);
    absl::Status flushed = out.Flush();
    if (piece.has_summary()) Judge(piece, verdict);
    verdict.bar().Update(verdict.seen());
    return flushed;
  };
  absl::Status status;
  for (auto row = rows->begin(); row != rows->end() && status.ok();) {
    request.clear_pairs();
    for (size_t i = 0; i < kPairsInARequest && row != rows->end(); ++i, ++row) {
      v1::PrimerPair& pair = *request.add_pairs();
      pair.set_name(row->name);
      pair.set_forward(row->forward);
      pair.set_reverse(row->reverse);
    }
    status = client.Amplify(request, print);
  }
  return verdict.Close(status, arguments.stats);
}

}  // namespace nearseq::cli
