#include <unistd.h>

#include <vector>

#include "absl/strings/str_cat.h"
#include "client/cli/commands.h"
#include "client/cli/console.h"
#include "client/cli/verdict.h"
#include "client/format/reports.h"
#include "client/question/calls.h"
#include "engine/seqio/primer_table.h"
#include "engine/seqio/typed_sequence.h"

namespace nearseq::cli {
namespace {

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

}  // namespace

int Amplify(const Arguments& arguments, const client::Client& client) {
  const absl::StatusOr<std::vector<PrimerRow>> rows = ReadPairs(arguments);
  if (!rows.ok()) return Fail(rows.status());

  client::Output out = StandardOutput();
  WriteProductHeader(out);
  Verdict verdict(rows->size());
  const bool shares_terminal = isatty(STDOUT_FILENO) != 0;
  const auto print = [&](const v1::PairResult& piece) {
    if (shares_terminal) verdict.bar().Erase();
    WriteProducts(piece, out);
    absl::Status flushed = out.Flush();
    if (piece.has_summary()) {
      verdict.Add(piece.pair_name(), client::OutlineOf(piece), client::SummaryOf(piece));
    }
    verdict.bar().Update(verdict.seen());
    return flushed;
  };
  const absl::Status status =
      AmplifyRows(client, arguments.where.name, arguments.question, *rows, print);
  return verdict.Close(status, arguments.question.stats);
}

}  // namespace nearseq::cli
