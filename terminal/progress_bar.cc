#include "terminal/progress_bar.h"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <iostream>
#include <string_view>
#include <utility>

#include "absl/strings/str_format.h"

namespace nearseq {
namespace {

constexpr std::chrono::milliseconds kDrawInterval(200);
constexpr size_t kCells = 24;

bool OnTerminal() {
  const char* kind = secure_getenv("TERM");
  return isatty(STDERR_FILENO) == 1 && (kind == nullptr || std::string_view(kind) != "dumb");
}

// A line that wrapped could not be drawn over.
size_t MostColumns() {
  winsize size{};
  const bool known = ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
  return known ? size.ws_col - 1 : std::string::npos;
}

std::string MinutesAndSeconds(std::chrono::duration<double> time) {
  const int64_t seconds = std::llround(time.count());
  return absl::StrFormat("%d:%02d", seconds / 60, seconds % 60);
}

}  // namespace

ProgressBar::ProgressBar(std::string label, uint64_t total)
    : label_(std::move(label)), total_(total), on_terminal_(OnTerminal()) {}

void ProgressBar::Update(uint64_t done) {
  if (!on_terminal_) return;
  const Clock::time_point now = Clock::now();
  if (now - last_draw_ < kDrawInterval) return;
  last_draw_ = now;
  drawn_ = true;
  const std::string line = ProgressLine(label_, done, total_, now - start_);
  std::cerr << "\r" + line.substr(0, MostColumns()) + "\x1b[K";
}

void ProgressBar::Erase() {
  if (std::exchange(drawn_, false)) std::cerr << "\r\x1b[K";
}

std::string ProgressLine(const std::string& label, uint64_t done, uint64_t total,
                         std::chrono::duration<double> elapsed) {
  if (total == 0) return absl::StrFormat("%s %d  %s", label, done, MinutesAndSeconds(elapsed));
  const double share = std::min(1.0, static_cast<double>(done) / static_cast<double>(total));
  std::string cells(static_cast<size_t>(share * kCells), '#');
  cells.resize(kCells, '-');
  std::string line = absl::StrFormat("%s [%s] %3d%%", label, cells, static_cast<int>(share * 100));
  if (done > 0) {
    absl::StrAppendFormat(&line, "  %s left", MinutesAndSeconds(elapsed * (1 - share) / share));
  }
  return line;
}

}  // namespace nearseq
