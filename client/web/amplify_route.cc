// The route that sends primer pairs and streams products.
#include <utility>
#include <vector>

#include "client/format/reports.h"
#include "client/question/calls.h"
#include "client/web/answer.h"
#include "client/web/json.h"
#include "client/web/routes.h"
#include "engine/seqio/primer_table.h"

namespace nearseq::web {
namespace {

absl::StatusOr<std::vector<PrimerRow>> ReadPairs(Request& request) {
  const std::optional<std::string> forward = request.parameters.Take("forward");
  const std::optional<std::string> reverse = request.parameters.Take("reverse");
  if (absl::Status status = request.parameters.Finish(); !status.ok()) return status;
  if (!forward && !reverse && !request.file.empty()) {
    return ParsePrimerTable(std::move(request.file), kBodyName);
  }
  if (!forward || !reverse || !request.file.empty()) {
    return absl::InvalidArgumentError(
        "give either forward and reverse, or a table of pairs as the body of a POST");
  }
  const absl::StatusOr<std::string> one = LettersOf("forward", *forward);
  const absl::StatusOr<std::string> other = LettersOf("reverse", *reverse);
  if (!one.ok() || !other.ok()) return one.ok() ? other.status() : one.status();
  return std::vector<PrimerRow>{{"pair1", *one, *other}};
}

std::string ProductJson(const std::string& pair, const v1::Product& product) {
  const auto primer = [](v1::Primer which) { return QuoteJson(client::PrimerName(which)); };
  return JsonObject({{"pair", QuoteJson(pair)},
                     {"sequence", QuoteJson(product.sequence_name())},
                     {"start", product.start()},
                     {"end", product.end()},
                     {"length", product.end() - product.start()},
                     {"left_primer", primer(product.left_primer())},
                     {"right_primer", primer(product.right_primer())},
                     {"left_distance", product.left_distance()},
                     {"right_distance", product.right_distance()}});
}

absl::Status WritePiece(const v1::PairResult& piece, bool json, Answer& answer) {
  for (const v1::Product& product : piece.products()) {
    answer.BeginRow(piece.pair_name());
    if (json) answer.rows().Append(ProductJson(piece.pair_name(), product) + "\n");
  }
  if (!json) client::WriteProducts(piece, answer.rows());
  if (piece.has_summary()) {
    answer.EndQuery({.name = piece.pair_name()}, client::OutlineOf(piece),
                    client::SummaryOf(piece));
  }
  return answer.Flush();
}

}  // namespace

absl::StatusOr<Reply> Amplify(Request& request) {
  const std::string format = request.parameters.TakeChoice("format", kTableFormats);
  const client::Question question = request.parameters.TakeQuestion(client::Task::kAmplify);
  const bool typed = request.file.empty();
  absl::StatusOr<std::vector<PrimerRow>> rows = ReadPairs(request);
  if (!rows.ok()) return rows.status();
  auto write = [=, rows = *std::move(rows), name = request.name](const client::Client& client,
                                                                 client::Output& out) {
    Answer answer(format, {"genome", "pair", "products"}, name, out);
    if (format != "json") client::WriteProductHeader(answer.rows());
    const auto print = [&](const v1::PairResult& piece) {
      if (typed && piece.summary().has_error()) return client::SummaryOf(piece).status;
      return WritePiece(piece, format == "json", answer);
    };
    return answer.Close(AmplifyRows(client, name, question, rows, print), question.stats);
  };
  return Reply{format, request.name + "-products", std::move(write)};
}

}  // namespace nearseq::web
