#pragma once

#include <string>
#include <string_view>

#include "client/format/output.h"
#include "client/question/totals.h"

namespace nearseq::web {

// What the answer to a search, a lookup or a PCR has around its rows. In JSON that is the document,
// with a summary for each query. The text formats end with `#` lines if anything is missing, since
// HTTP has neither standard error nor an exit status. Not thread-safe.
class Answer {
 public:
  // What JSON calls things.
  struct Terms {
    const char* source;  // Such as "genome".
    const char* item;    // Such as "query".
    const char* rows;    // Such as "hits".
  };

  // `out` must outlive it.
  Answer(const std::string& format, Terms terms, const std::string& source, client::Output& out);

  Answer(const Answer&) = delete;
  Answer& operator=(const Answer&) = delete;

  // Where the format's header and rows go.
  client::Output& rows() { return rows_; }

  // Call these before each row, and after each query's last.
  void BeginRow(std::string_view name);
  void EndQuery(const client::Query& query, const client::Outline& outline,
                const client::Summary& summary);

  // A record of the file was too short to search.
  void Skip();

  // Sends what there is, but nothing before the first result.
  absl::Status Flush() { return begun_ ? rows().Flush() : absl::OkStatus(); }

  // Ends the answer of a call that ended with `status`, and returns how the reply ends.
  absl::Status Close(absl::Status status, bool stats);

 private:
  absl::Status Send(std::string_view text);
  void Open(std::string_view name);
  void Remark(std::string remark);
  [[nodiscard]] std::string Ending(const absl::Status& status, bool stats) const;

  std::string format_;
  bool json_format_ = format_ == "json";
  Terms terms_;
  client::Output csv_;
  client::Output& out_;
  client::Output rows_;
  std::string held_;  // The header, until there is a result.
  client::Totals totals_;
  std::string remarks_;
  bool begun_ = false;
  bool open_ = false;  // A query's object has begun and not ended.
};

}  // namespace nearseq::web
