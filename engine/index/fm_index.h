// A bidirectional FM-index over one shard of a packed text, used in place.
//
// The indexed string is a circle: `lead` filler letters, then the shard's letters, then one filler
// letter. The filler is A...AC before and C after, with more A than any run in the shard. That
// makes the string, and the same string with the shard reversed, the least of its rotations, so
// sorting suffixes sorts rotations and no sentinel is needed: every row has one of four bases.
// Matches that touch the filler are false candidates like any other, and the verifier drops them.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <span>

namespace nearseq {

using Row = uint32_t;

// 128 rows of a Burrows-Wheeler transform in one cache line. The counts are of the bits set in all
// rows before the line's *middle*, so that a rank needs one half only. Rows past the last are 0.
struct alignas(64) RankLine {
  static constexpr Row kRows = 128;

  struct Half {
    uint64_t low;   // The bases, as in Planes.
    uint64_t high;  //
    uint64_t mark;  // Rows that have a suffix-array sample; none in the reverse transform.
  };

  uint32_t low_count;
  uint32_t high_count;
  uint32_t both_count;
  uint32_t mark_count;
  std::array<Half, 2> halves;
};
static_assert(sizeof(RankLine) == 64);

// Where the rows of one k-mer begin. Its number has the k-mer's first base in the highest two bits,
// and its rows in the forward transform end where those of the next number begin.
struct KmerEntry {
  Row forward;  // Among the sorted rotations of the circle.
  Row reverse;  // Of the reversed k-mer, among the sorted rotations of the reversed circle.
};

// A view of one shard's arrays.
struct FmIndex {
  uint64_t text_begin;  // The positions of the packed text that the shard covers.
  uint64_t text_end;    //
  Row lead;             // Filler letters before the shard's own.
  Row rows;             // lead + (text_end - text_begin) + 1.

  // The first row that begins with each base. It is the same in both transforms.
  std::array<Row, 4> first_row;

  // rows / 128 + 1 lines each. `forward` extends a string to the left, `reverse` to the right.
  std::span<const RankLine> forward;
  std::span<const RankLine> reverse;

  // For each marked row in order, its rotation's place in the circle, a multiple of sample_step.
  std::span<const uint32_t> samples;
  uint32_t sample_step;

  // 4^kmer_length entries and a last one that holds `rows`. The length is at least 1.
  std::span<const KmerEntry> kmers;
  int kmer_length;
};

// The rows before `row` that hold each base. Requires row <= rows.
inline std::array<Row, 4> Ranks(const RankLine* lines, Row row) {
  const RankLine& line = lines[row / RankLine::kRows];
  const Row upper = row / 64 % 2;
  const RankLine::Half& half = line.halves[upper];
  const uint64_t between = ((uint64_t{1} << row % 64) - 1) ^ (uint64_t{upper} - 1);
  const Row sign = 2 * upper - 1;
  const Row low = line.low_count + sign * std::popcount(half.low & between);
  const Row high = line.high_count + sign * std::popcount(half.high & between);
  const Row both = line.both_count + sign * std::popcount(half.low & half.high & between);
  return {row - low - high + both, low - both, high - both, both};
}

}  // namespace nearseq
