// The first half of verification: from candidates to the ends that are within k errors.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engine/dna/packed_text.h"
#include "engine/search/band.h"
#include "engine/search/candidate.h"
#include "engine/search/pattern.h"
#include "engine/search/rules.h"

namespace nearseq {

// A hit's fixed end, named by the start that a gap-free alignment with that end has.
struct End {
  int64_t start;
  uint32_t segment;
  bool minus;
  uint8_t distance;  // Exact, but only a lower bound where edit distance is restricted.
};

// One query's part in a batch.
struct Comparison {
  const Pattern* pattern;
  const Rules* rules;
  std::span<const Candidate> candidates;  // Sorted and distinct.
};

// Compares the candidates of many queries with the text at once, so that loads are prefetched and
// vector registers are full also where each query has only one. Not thread-safe.
class EndFinder {
 public:
  void Find(const PackedText& text, std::span<const Comparison> comparisons);

  // The ends near one comparison's candidates, each once, those of each strand in order.
  [[nodiscard]] std::span<const End> ends(size_t comparison) const {
    return std::span(ends_).subspan(firsts_[comparison],
                                    firsts_[comparison + 1] - firsts_[comparison]);
  }

 private:
  void AddBands(const PackedText& text, const Comparison& comparison, bool minus);
  void AddBand(const PackedText& text, const Comparison& comparison, bool minus, int64_t first,
               int64_t last);
  void ReadBand(const PackedText& text, const Band& band, int k);

  std::vector<Band> bands_;
  std::vector<size_t> band_ends_;  // For each comparison.
  BandScratch band_scratch_;
  std::vector<End> ends_;
  std::vector<size_t> firsts_;
};

}  // namespace nearseq
