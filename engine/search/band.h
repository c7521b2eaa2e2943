// Myers' bit-vector algorithm (1999) in Hyyrö's banded form (2003), one band to a vector lane.
#pragma once

#include <cstdint>
#include <span>
#include <tuple>
#include <vector>

#include "engine/dna/packed_text.h"
#include "engine/search/pattern.h"

namespace nearseq {

// Twice as many bands fit a register if none is wider than this.
inline constexpr int kQuickBandWidth = 32;
inline constexpr int kMostBandWidth = 64;

// Neighbouring diagonals of the table of edit distances between a pattern and one segment. A
// diagonal is named by the start of the gap-free alignment along it.
struct Band {
  const Pattern* pattern;
  int64_t lowest;
  uint32_t segment;
  uint8_t width;
  bool minus;
  bool leftward;  // Whether the text is read from right to left, so that the left end is last.

  // The last row: the distance on the first diagonal in the direction of reading, and bit i for the
  // change from the i-th diagonal to the next. Each value is the cost of a real alignment with that
  // end, and no more than that of any alignment within the band.
  int first_distance = 0;
  uint64_t rises = 0;
  uint64_t falls = 0;
};

// Memory that one thread reuses.
using BandScratch = std::tuple<std::vector<uint32_t>, std::vector<uint64_t>>;

// Computes each band's last row. Requires bands to lie within 64 letters of the text.
void FillBands(const PackedText& text, std::span<Band> bands, BandScratch& scratch);

}  // namespace nearseq
