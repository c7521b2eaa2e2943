#pragma once

#include <algorithm>
#include <cstdint>

#include "engine/scheme/strategy.h"
#include "engine/search/options.h"

namespace nearseq {

// What the options mean for one query. Its *pattern* is the query with any PAMs.
struct Rules {
  int length = 0;  // Of the pattern.

  // The most errors that an alignment can have, of any kind and of each.
  int k = 0;
  int max_mismatches = 0;
  int max_insertions = 0;
  int max_deletions = 0;
  int max_gaps = 0;

  // The error-free blocks at the pattern's ends. They do not overlap.
  int exact_5p = 0;
  int exact_3p = 0;

  bool edit = false;        // Whether hits come from d(e) and not from windows.
  bool restricted = false;  // Whether a block or a cap can make d(e) exceed the edit distance.
  bool every_end = false;   // Whether each end within k is a hit, and not each site.
  bool fixed_5p = false;    // Whether the ends in question are the pattern's 5' ends.
  Strands strands = Strands::kBoth;

  [[nodiscard]] bool Searches(bool minus) const {
    return strands != (minus ? Strands::kPlus : Strands::kMinus);
  }

  // How far an alignment can stray from the diagonal of any of its points.
  [[nodiscard]] int drift() const { return std::max(max_insertions, max_deletions); }

  // The blocks at the left and right of the pattern as it lies on the forward strand.
  [[nodiscard]] int left_block(bool minus) const { return minus ? exact_3p : exact_5p; }
  [[nodiscard]] int right_block(bool minus) const { return minus ? exact_5p : exact_3p; }

  // Whether a hit's fixed end is its left one on the forward strand.
  [[nodiscard]] bool fixed_left(bool minus) const { return minus != fixed_5p; }
};

// For a checked query of `length` letters, without PAMs, at `k` errors.
Rules RulesOf(const SearchOptions& options, int length, int k);
Shape ShapeOf(const SearchOptions& options, int length, int k);

}  // namespace nearseq
