// The second half of verification: from ends to the hits of docs/hits.md.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "engine/search/aligner.h"
#include "engine/search/candidate.h"
#include "engine/search/ends.h"
#include "engine/search/hit_list.h"

namespace nearseq {

// Takes one query's ends in pieces, in constant memory. So that threads can share a query, it gives
// only the hits that a range *owns*: those of the sites whose leftmost end is in it.
class SiteFinder {
 public:
  // The references must outlive the finder.
  SiteFinder(const PackedText& text, const Pattern& pattern, const Rules& rules, StartRange owned,
             Aligner& aligner, HitList& hits);

  // Takes those of `ends` that are in `range`, which must be all that the range has. The first
  // range begins before the owned one, and each next one where the last ended.
  void Add(std::span<const End> ends, StartRange range);

  // Whether ends from `start` on can still change the owned hits.
  [[nodiscard]] bool Needs(int64_t start) const;

  void Finish();

 private:
  // Consecutive ends with one distance.
  struct Plateau {
    End first{};
    int64_t length = 0;
    bool falls_in = false;  // Whether the distance on its left is larger.

    [[nodiscard]] int64_t end() const { return first.start + length; }
  };

  void AddToPlateau(const End& end);
  void AddSite(const Plateau& plateau);

  const Rules& rules_;
  StartRange owned_;
  Aligner& aligner_;
  HitList& hits_;
  std::array<Plateau, 2> plateaus_;  // The last of each strand.
};

}  // namespace nearseq
