#pragma once

#include <cstdint>
#include <vector>

#include "engine/dna/packed_text.h"
#include "engine/index/genome_format.h"

namespace nearseq {

enum class Direction : uint8_t { kForward, kReverse };

// A shard's circle (see fm_index.h), packed so that comparing words compares letters. A *place*
// counts its letters. Past the end it reads as A for ever, which orders suffixes as rotations are
// ordered and makes no two equal, since the last letter is C. Immutable.
class Circle {
 public:
  static constexpr uint64_t kWordLetters = 32;

  // How far past the end a word may be read.
  static constexpr uint64_t kPadding = 2048;

  Circle(const PackedText& text, const ShardRecord& shard, Direction direction);

  [[nodiscard]] uint64_t size() const { return size_; }

  // The 32 letters from `place` on, the first in the highest bits.
  [[nodiscard]] uint64_t Word(uint64_t place) const {
    const uint64_t* pair = words_.data() + place / kWordLetters;
    const uint64_t shift = 2 * (place % kWordLetters);
    return pair[0] << shift | pair[1] >> 1 >> (63 - shift);
  }

  // The letter before `place`, round the circle.
  [[nodiscard]] uint64_t Before(uint64_t place) const {
    return Word((place == 0 ? size_ : place) - 1) >> 62;
  }

  void Prefetch(uint64_t place) const { __builtin_prefetch(words_.data() + place / kWordLetters); }

 private:
  void Put(uint64_t place, uint64_t word);

  uint64_t size_;
  std::vector<uint64_t> words_;
};

// The 32 letters of a word in the opposite order.
constexpr uint64_t ReverseLetters(uint64_t word) {
  word = (word & 0x3333333333333333) << 2 | (word >> 2 & 0x3333333333333333);
  word = (word & 0x0F0F0F0F0F0F0F0F) << 4 | (word >> 4 & 0x0F0F0F0F0F0F0F0F);
  return __builtin_bswap64(word);
}

}  // namespace nearseq
