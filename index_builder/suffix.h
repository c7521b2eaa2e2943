#pragma once

#include <cstdint>

namespace nearseq {

// A suffix of a Circle as one sortable word. From the top: a key of 15 of its letters, the letter
// before it, and its place.
using Suffix = uint64_t;

inline constexpr uint64_t kKeyLetters = 15;
inline constexpr uint64_t kKeyMask = ~uint64_t{0} << (64 - 2 * kKeyLetters);

constexpr Suffix MakeSuffix(uint64_t letter_before, uint64_t place) {
  return letter_before << 32 | place;
}

// The same suffix, with the first letters of `word` as its key.
constexpr Suffix WithKey(Suffix suffix, uint64_t word) {
  return (word & kKeyMask) | (suffix & ~kKeyMask);
}

constexpr bool SameKey(Suffix a, Suffix b) { return (a ^ b) <= ~kKeyMask; }
constexpr uint64_t LetterBefore(Suffix suffix) { return suffix >> 32 & 3; }
constexpr uint64_t PlaceOf(Suffix suffix) { return suffix & 0xFFFFFFFF; }

}  // namespace nearseq
