#pragma once

#include <cstdint>

namespace nearseq {

// A suffix of a Circle as one sortable word: from the top, a key of 30 bits, the letter before the
// suffix, and its place.
using Suffix = uint64_t;

constexpr uint32_t PlaceOf(Suffix suffix) { return static_cast<uint32_t>(suffix); }
constexpr uint64_t LetterBefore(Suffix suffix) { return suffix >> 32 & 3; }

}  // namespace nearseq
