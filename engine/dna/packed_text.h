// Many sequences as one text of two bits a base.
//
// A *position* counts letters of this text; an *offset* counts letters of one sequence. The text is
// a margin, the segments back to back, and a margin. A *segment* is a stretch of one sequence that
// a hit can lie in: a sequence is one segment, but for the inside of each long run of unknown
// letters, which is left out. An unknown letter that is kept holds an arbitrary stand-in base.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "engine/dna/prefetch.h"

namespace nearseq {

// 64 letters: letter i is base (bit i of low) + 2 * (bit i of high).
struct Planes {
  uint64_t low;
  uint64_t high;
};

// The complements of the letters if `minus`, or else the letters.
inline Planes ComplementIf(bool minus, Planes text) {
  const uint64_t flip = minus ? ~uint64_t{0} : 0;
  return {text.low ^ flip, text.high ^ flip};
}

struct Segment {
  uint64_t begin;     // Position of the first letter.
  uint64_t end;       // Position past the last one.
  uint64_t sequence;  // The sequence's place in the genome.
  uint64_t offset;    // Offset of the first letter.
};

// Positions whose letters are not A, C, G or T.
struct UnknownRun {
  uint64_t begin;
  uint64_t end;
};

// A view of a packed text, whose arrays must outlive it. Immutable, so threads can share it.
class PackedText {
 public:
  // Letters of filler before the first and after the last segment, so that kernels can load whole
  // words around any hit.
  static constexpr uint64_t kMargin = 256;

  // Unknown letters kept at each end of a long run. No hit holds more, since each is an error.
  static constexpr uint64_t kKeptUnknown = 16;

  struct Arrays {
    std::span<const Planes> planes;
    std::span<const Segment> segments;
    std::span<const UnknownRun> unknown_runs;
  };

  // Whether the arrays are as described above: segments not empty, in order and adjacent from
  // kMargin on, runs in order and within them, and planes enough for both margins.
  static bool IsWellFormed(const Arrays& arrays);

  // Requires IsWellFormed(arrays).
  explicit PackedText(const Arrays& arrays);

  [[nodiscard]] const Arrays& arrays() const { return arrays_; }
  [[nodiscard]] const Segment& segment(uint32_t index) const { return arrays_.segments[index]; }

  // The positions that segments cover.
  [[nodiscard]] static constexpr uint64_t begin() { return kMargin; }
  [[nodiscard]] uint64_t end() const { return end_; }

  // The 64 letters from `position` on, with stand-ins. Requires position + 128 <= end() + kMargin.
  [[nodiscard]] Planes Load(uint64_t position) const {
    const Planes* pair = arrays_.planes.data() + position / 64;
    const uint64_t shift = position % 64;
    return {pair[0].low >> shift | pair[1].low << 1 << (63 - shift),
            pair[0].high >> shift | pair[1].high << 1 << (63 - shift)};
  }

  // Starts to load the ends of `length` letters. Any position will do, also one outside the text.
  void Prefetch(int64_t position, int length) const {
    const uint64_t first = std::min(static_cast<uint64_t>(position), end_);
    PrefetchLine(arrays_.planes.data() + first / 64);
    PrefetchLine(arrays_.planes.data() + std::min(first + length + 64, end_) / 64);
  }

  // Bit i is set where the letter at position + i is unknown. Requires the same as Load.
  [[nodiscard]] uint64_t LoadUnknown(uint64_t position) const {
    const uint32_t first = directory_[position >> kBucketBits].unknown_run;
    if (first == arrays_.unknown_runs.size() ||
        arrays_.unknown_runs[first].begin >= position + 64) {
      return 0;
    }
    return CollectUnknown(position);
  }

  // The segment that holds `position`. Requires begin() <= position < end().
  [[nodiscard]] uint32_t SegmentAt(uint64_t position) const {
    const uint32_t first = directory_[position >> kBucketBits].segment;
    return position < arrays_.segments[first].end ? first : FindSegment(position);
  }

  // Writes the `length` letters from `position` on as ACGTN. Requires them to be in segments.
  void Unpack(uint64_t position, uint64_t length, char* out) const {
    UnpackStrand(position, length, false, out);
  }

  // The same, or if `minus` the other strand of those letters.
  void UnpackStrand(uint64_t position, uint64_t length, bool minus, char* out) const;

  // Writes the letters of a sequence from offset `start` to `end` as ACGTN.
  void Extract(uint64_t sequence, uint64_t start, uint64_t end, char* out) const;

 private:
  static constexpr int kBucketBits = 13;

  // The first segment and run that end after a bucket's first position.
  struct Bucket {
    uint32_t segment;
    uint32_t unknown_run;
  };

  [[nodiscard]] uint64_t CollectUnknown(uint64_t position) const;
  [[nodiscard]] uint32_t FindSegment(uint64_t position) const;

  Arrays arrays_;
  uint64_t end_;
  std::vector<Bucket> directory_;
};

constexpr uint64_t ReverseBits(uint64_t word) {
  word = __builtin_bswap64(word);
  word = (word & 0x0F0F0F0F0F0F0F0F) << 4 | (word >> 4 & 0x0F0F0F0F0F0F0F0F);
  word = (word & 0x3333333333333333) << 2 | (word >> 2 & 0x3333333333333333);
  return (word & 0x5555555555555555) << 1 | (word >> 1 & 0x5555555555555555);
}

// A word with the bits from `from` up to `to` set. Either may lie outside 0 to 64.
constexpr uint64_t BitRange(int64_t from, int64_t to) {
  const auto below = [](int64_t bit) {
    if (bit >= 64) return ~uint64_t{0};
    return bit <= 0 ? uint64_t{0} : (uint64_t{1} << bit) - 1;
  };
  return below(to) & ~below(from);
}

}  // namespace nearseq
