#pragma once

#include <chrono>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>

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
  void Skip() { ++skipped_; }

  [[nodiscard]] uint64_t seen() const { return queries_ + skipped_; }
  [[nodiscard]] ProgressBar& bar() { return bar_; }

  // Says what is left to say, given how the call ended, and returns the exit status.
  int Close(const absl::Status& status, bool stats);

 private:
  void Remark(uint64_t& count, std::string_view name, const std::string& remark);
  void PrintStats() const;

  ProgressBar bar_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  uint64_t queries_ = 0;
  uint64_t skipped_ = 0;
  uint64_t refused_ = 0;
  uint64_t cut_by_user_ = 0;
  uint64_t cut_by_daemon_ = 0;
  uint64_t hits_ = 0;
  uint64_t nodes_ = 0;
  uint64_t verifications_ = 0;
  std::map<std::string, uint64_t, std::less<>> schemes_;
};

}  // namespace nearseq::cli
