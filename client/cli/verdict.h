#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "client/question/totals.h"
#include "client/results.h"
#include "terminal/progress_bar.h"

namespace nearseq::cli {

// Tells the user of every answer that is not whole, and decides the exit status. Not thread-safe.
class Verdict {
 public:
  // `total` is the progress bar's.
  explicit Verdict(uint64_t total) : bar_("Searching", total) {}

  void Add(std::string_view name, const client::Outline& outline, const client::Summary& summary);

  // A record of a file was too short to search.
  void Skip() { ++totals_.skipped; }

  [[nodiscard]] uint64_t seen() const { return totals_.queries + totals_.skipped; }
  [[nodiscard]] ProgressBar& bar() { return bar_; }

  // Says what is left to say, given how the call ended, and returns the exit status.
  int Close(const absl::Status& status, bool stats);

 private:
  void Remark(uint64_t& count, std::string_view name, const std::string& remark);

  ProgressBar bar_;
  client::Totals totals_;
  uint64_t refused_ = 0;
  uint64_t cut_by_user_ = 0;
  uint64_t cut_by_daemon_ = 0;
};

}  // namespace nearseq::cli
