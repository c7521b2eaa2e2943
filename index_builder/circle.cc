#include "index_builder/circle.h"

#include <algorithm>

#include "index_builder/huge_vector.h"

namespace nearseq {
namespace {

constexpr uint64_t kLetterC = uint64_t{1} << 62;

// Moves bit i of the low half to bit 2 * i.
uint64_t Spread(uint64_t bits) {
  bits &= 0xFFFFFFFF;
  bits = (bits | bits << 16) & 0x0000FFFF0000FFFF;
  bits = (bits | bits << 8) & 0x00FF00FF00FF00FF;
  bits = (bits | bits << 4) & 0x0F0F0F0F0F0F0F0F;
  bits = (bits | bits << 2) & 0x3333333333333333;
  return (bits | bits << 1) & 0x5555555555555555;
}

// The 32 letters from `position` on, the first in the lowest bits.
uint64_t Interleave(const PackedText& text, uint64_t position) {
  const Planes planes = text.Load(position);
  return Spread(planes.low) | Spread(planes.high) << 1;
}

}  // namespace

Circle::Circle(const PackedText& text, const ShardRecord& shard, Direction direction)
    : size_(shard.rows), words_(HugeVector<uint64_t>((size_ + kPadding) / kWordLetters + 2)) {
  const uint64_t letters = shard.text_end - shard.text_begin;
  for (uint64_t done = 0; done < letters; done += kWordLetters) {
    const uint64_t word = direction == Direction::kForward
                              ? ReverseLetters(Interleave(text, shard.text_begin + done))
                              : Interleave(text, shard.text_end - done - kWordLetters);
    const uint64_t surplus = kWordLetters - std::min(kWordLetters, letters - done);
    Put(shard.lead + done, word & ~uint64_t{0} << 2 * surplus);
  }
  Put(shard.lead - 1, kLetterC);
  Put(size_ - 1, kLetterC);
}

void Circle::Put(uint64_t place, uint64_t word) {
  const uint64_t shift = 2 * (place % kWordLetters);
  words_[place / kWordLetters] |= word >> shift;
  words_[place / kWordLetters + 1] |= word << 1 << (63 - shift);
}

}  // namespace nearseq
