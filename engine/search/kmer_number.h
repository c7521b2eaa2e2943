#pragma once

#include <cstdint>

#include "engine/dna/packed_text.h"
#include "engine/index/fm_index.h"
#include "engine/search/pattern.h"

namespace nearseq {

// Bit i of `bits`, which are at most 16, at place 2 * i.
inline Row SpaceBits(Row bits) {
  bits = (bits | bits << 8) & 0x00FF00FF;
  bits = (bits | bits << 4) & 0x0F0F0F0F;
  bits = (bits | bits << 2) & 0x33333333;
  return (bits | bits << 1) & 0x55555555;
}

// The number in the k-mer table of the string whose last base is the first of `letters`, and so on
// for `length` letters. An ambiguous letter is taken for some base.
inline Row KmerNumber(const SetPlanes& letters, bool complement, int length) {
  const auto [a, c, g, t] = letters;
  const Planes planes = ComplementIf(complement, {c | t, g | t});
  const uint64_t inside = (uint64_t{1} << length) - 1;
  return SpaceBits(planes.low & inside) | SpaceBits(planes.high & inside) << 1;
}

}  // namespace nearseq
