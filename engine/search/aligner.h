// The alignments of docs/hits.md, under any restrictions.
//
// This is the diagonal-transition method of Ukkonen (1985) with the three kinds of error kept
// apart: for each count of insertions, deletions and mismatches, how far can an alignment get from
// one end? Counts are tried in the order of preference, so the first to get through is the answer.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "engine/dna/packed_text.h"
#include "engine/search/answer.h"
#include "engine/search/ends.h"
#include "engine/search/pattern.h"
#include "engine/search/rules.h"

namespace nearseq {

// Some columns of an alignment that are alike.
struct CigarOp {
  int length;
  char kind;  // One of =XID.
};

// Not thread-safe.
class Aligner {
 public:
  // The arguments must outlive the calls that follow.
  void Bind(const PackedText& text, const Pattern& pattern, const Rules& rules);

  // The best alignment with this end, if any is within k.
  std::optional<Hit> Align(const End& end);

  // The columns of a hit that Align gave, from right to left on the forward strand.
  void Trace(const Hit& hit, std::vector<CigarOp>& ops);

 private:
  // Sets the end from which letters are counted, and the start of its gap-free alignment.
  void Aim(int64_t start, bool minus, bool from_left);

  // The mismatches on the diagonal reached by `drift` more deletions than insertions, a bit for
  // each letter from the aimed end on.
  const uint64_t* Diagonal(int drift);

  // The first mismatch from `letter` on, or `limit` if that comes first.
  int Slide(int drift, int letter, int limit);

  // Fills in reach_ for these counts from that of each smaller count, and returns it.
  int Reach(int insertions, int deletions, int mismatches);

  // The hit with these counts, which get to the far block, unless that or the segment forbids it.
  std::optional<Hit> Complete(const End& end, int insertions, int deletions, int distance);

  const PackedText* text_ = nullptr;
  const Pattern* pattern_ = nullptr;
  const Rules* rules_ = nullptr;

  int64_t start_ = 0;
  bool minus_ = false;
  bool from_left_ = false;
  int free_begin_ = 0;  // The letters between the blocks.
  int free_end_ = 0;

  uint64_t known_diagonals_ = 0;
  std::vector<uint64_t> diagonals_;

  static constexpr int kCounts = kMaxErrors + 1;
  std::array<std::array<std::array<int16_t, kCounts>, kCounts>, kCounts> reach_{};
};

}  // namespace nearseq
