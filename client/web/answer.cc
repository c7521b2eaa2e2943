#include "client/web/answer.h"

#include <algorithm>
#include <utility>

#include "client/question/records.h"
#include "client/web/csv.h"
#include "client/web/json.h"

namespace nearseq::web {
namespace {

constexpr uint64_t kMostRemarks = 1000;  // The last line counts them all.

// So many skipped records do not begin the reply, so that a file of nothing else is a plain
// refusal.
constexpr uint64_t kMostHeld = 10'000;

std::string Message(const absl::Status& status) { return std::string(status.message()); }

std::string RemarkLine(std::string text) {
  std::ranges::replace_if(
      text, [](char byte) { return byte == '\n' || byte == '\r'; }, ' ');
  return absl::StrCat("# ", text, "\n");
}

}  // namespace

Answer::Answer(const std::string& format, Terms terms, const std::string& source,
               client::Output& out)
    : format_(format),
      terms_(terms),
      csv_(CsvOutput(out)),
      out_(format == "csv" ? csv_ : out),
      rows_([this](std::string_view text) { return Send(text); }) {
  if (!json_format_) return;
  rows_.Append("{" + JsonMembers({{terms.source, QuoteJson(source)}, {"results", "["}}));
}

absl::Status Answer::Send(std::string_view text) {
  if (!begun_) {
    held_ += text;
    return absl::OkStatus();
  }
  out_.Append(std::exchange(held_, {}));
  out_.Append(text);
  return out_.Flush();
}

void Answer::Open(std::string_view name) {
  rows_.Append(absl::StrCat(totals_.queries == 0 ? "\n{" : ",\n{",
                            JsonMembers({{terms_.item, QuoteJson(name)}, {terms_.rows, "["}})));
}

void Answer::BeginRow(std::string_view name) {
  begun_ = true;
  if (!json_format_) return;
  if (std::exchange(open_, true)) return rows_.Append(",");
  Open(name);
}

void Answer::EndQuery(const client::Query& query, const client::Outline& outline,
                      const client::Summary& summary) {
  begun_ = true;
  const std::string_view limit = LimitName(outline.cut_short_by);
  if (json_format_) {
    if (!std::exchange(open_, false)) Open(query.name);
    rows_.Append("],");
    if (!query.letters.empty()) {
      rows_.Append(JsonMembers({{"letters", QuoteJson(query.letters)}}) + ",");
    }
    rows_.Append(JsonMembers({{"k", summary.k},
                              {"counts", JsonNumbers(summary.counts)},
                              {"scheme", JsonTextOrNull(summary.scheme)},
                              {"nodes", summary.nodes},
                              {"verifications", summary.verifications},
                              {"cut_short_by", JsonTextOrNull(limit)},
                              {"error", JsonTextOrNull(Message(summary.status))}}) +
                 "}");
  } else if (!summary.status.ok()) {
    Remark(std::string(query.name) + ": refused: " + Message(summary.status));
  } else if (!limit.empty()) {
    Remark(std::string(query.name) + ": cut short by " + std::string(limit));
  }
  totals_.Add(outline, summary);
}

void Answer::Skip() {
  if (++totals_.skipped > kMostHeld) begun_ = true;
}

void Answer::Remark(std::string remark) {
  if (totals_.refused + totals_.cut_short < kMostRemarks) remarks_ += RemarkLine(std::move(remark));
}

std::string Answer::Ending(const absl::Status& status, bool stats) const {
  const bool complete = status.ok() && totals_.refused + totals_.cut_short == 0;
  const std::string error = JsonTextOrNull(Message(status));
  if (json_format_) {
    return absl::StrCat(open_ ? "]}" : "", "],\n",
                        stats ? JsonMembers({{"stats", totals_.Json()}}) + "," : "",
                        JsonMembers({{"skipped", totals_.skipped},
                                     {"complete", complete ? "true" : "false"},
                                     {"error", error}}),
                        "}\n");
  }
  if (format_ == "jsonl") {  // Its rows say themselves what is missing.
    return absl::StrCat(
        stats ? JsonObject({{"stats", totals_.Json()}}) + "\n" : "",
        totals_.skipped > 0 ? JsonObject({{"skipped", totals_.skipped}}) + "\n" : "",
        status.ok() ? "" : JsonObject({{"error", error}}) + "\n");
  }
  std::string lines = (stats ? totals_.Lines("# ") : "") + remarks_;
  // SAM has those records, and its readers refuse a remark.
  if (totals_.skipped > 0 && format_ != "sam")
    lines += RemarkLine(client::SkippedWarning(totals_.skipped));
  if (complete) return lines;
  return lines + RemarkLine(status.ok()
                                ? absl::StrCat("incomplete: ", totals_.cut_short, " cut short and ",
                                               totals_.refused, " refused of ", totals_.queries)
                                : "incomplete: " + Message(status));
}

absl::Status Answer::Close(absl::Status status, bool stats) {
  if (totals_.skipped > 0 && totals_.queries == 0) {
    status.Update(absl::InvalidArgumentError(client::SkippedWarning(totals_.skipped) +
                                             "; nothing else was given"));
  }
  if (!begun_ && !status.ok()) return status;
  status.Update(rows_.Flush());
  begun_ = true;
  status.Update(Send(Ending(status, stats)));
  return status;
}

}  // namespace nearseq::web
