// The rules of the engine's walk that its cost model must know too.
#pragma once

#include <algorithm>
#include <cstddef>

#include "engine/scheme/strategy.h"

namespace nearseq {

// The states of one search: errors from 0 to `errors`, diagonals from -band to band. A row of bits
// holds those of one error count, and rows are packed into 64-bit limbs.
struct StateRange {
  StateRange(const Shape& shape, int most_errors)
      : errors(most_errors),
        band(std::min(most_errors, std::max(shape.max_insertions, shape.max_deletions))) {}

  [[nodiscard]] int width() const { return 2 * band + 1; }
  [[nodiscard]] int limb_rows() const { return 64 / width(); }
  [[nodiscard]] int limbs() const { return errors / limb_rows() + 1; }

  // How many searches of one order can share their nodes.
  [[nodiscard]] size_t sharers() const { return std::max(1, limb_rows() / (errors + 1)); }

  int errors;
  int band;
};

// Whether searches leave out gaps at and beside the pattern's outermost letter, at an end whose
// exact block has `block` letters. Pairing that letter with the text's next one costs no more, and
// stays on a diagonal of the same alignment, so the candidate is as good.
inline bool SkipsEndGaps(const Shape& shape, int block) {
  return shape.shortcuts && block == 0 && shape.max_mismatches >= shape.k;
}

// When a string leaves the index, so that its occurrences are verified in the text.
//
// A verification costs some ten nodes. It is wasted on a string that would have died within a few
// letters, and on a frequent one, whose occurrences cost one node together. A string with few
// errors for its length is likely a hit and would never die. So each error puts off the switch by
// most of the stretch in which a hit has one.
class SwitchRule {
 public:
  SwitchRule(const Shape& shape, int switch_depth)
      : length_(shape.length),
        switch_depth_(switch_depth),
        delay_(std::clamp(7 * shape.length / (10 * (shape.k + 1)), 1, kLongestDelay)) {}

  // At this depth every string leaves, which keeps the automata of long queries small.
  [[nodiscard]] int last_depth() const { return switch_depth_ + kMostDepthAfterSwitch; }

  // A string leaves if it is within both limits. Before the switch depth no string is.
  [[nodiscard]] int MostErrors(int depth) const {
    return depth < switch_depth_ ? -1 : (depth - switch_depth_) / delay_;
  }
  [[nodiscard]] int MostOccurrences(int depth) const {
    if (depth < switch_depth_ || depth >= length_) return 0;
    return std::min(1 + (depth - switch_depth_) / 6, (length_ - depth + 3) / 4);
  }

 private:
  static constexpr int kLongestDelay = 24;
  static constexpr int kMostDepthAfterSwitch = 96;

  int length_;
  int switch_depth_;
  int delay_;
};

}  // namespace nearseq
