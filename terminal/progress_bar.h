#pragma once

#include <chrono>
#include <cstdint>
#include <string>

namespace nearseq {

// One line on standard error that shows how far a long job is. It draws only on a terminal, only
// once the job has taken a moment, and leaves nothing behind. Not thread-safe.
class ProgressBar {
 public:
  // `total` is in any unit. With 0, for a job of unknown size, the bar shows the count so far.
  ProgressBar(std::string label, uint64_t total);

  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar() { Erase(); }

  // Cheap enough to call thousands of times a second.
  void Update(uint64_t done);

  // Clears the line for other output. A later Update draws it again.
  void Erase();

 private:
  using Clock = std::chrono::steady_clock;

  std::string label_;
  uint64_t total_;
  bool on_terminal_;
  bool drawn_ = false;
  Clock::time_point start_ = Clock::now();
  Clock::time_point last_draw_ = start_;
};

// The bar's text: "Indexing [######------------------]  25%  1:30 left".
std::string ProgressLine(const std::string& label, uint64_t done, uint64_t total,
                         std::chrono::duration<double> elapsed);

}  // namespace nearseq
