// Bases, the IUPAC letters that stand for sets of them, and their complements.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

namespace nearseq {

// A, C, G and T are 0 to 3, so the complement of base b is 3 - b.
inline constexpr int kBaseCount = 4;
inline constexpr std::string_view kBaseLetters = "ACGT";

// Bit b is set where base b belongs to the set.
using BaseSet = uint8_t;

// The IUPAC letter of each set but the empty one.
inline constexpr std::string_view kSetLetters = "?ACMGRSVTWYHKDBN";

inline constexpr std::array<BaseSet, 256> kIupacSets = [] {
  std::array<BaseSet, 256> sets{};
  for (BaseSet set = 1; set < 16; ++set) {
    sets[kSetLetters[set]] = sets[kSetLetters[set] - 'A' + 'a'] = set;
  }
  sets['U'] = sets['u'] = sets['T'];
  return sets;
}();

// The bases that a letter of either case stands for, with U as T; none if it is no IUPAC letter.
constexpr BaseSet IupacSet(char letter) { return kIupacSets[static_cast<uint8_t>(letter)]; }

constexpr BaseSet Complement(BaseSet set) {
  return static_cast<BaseSet>((set & 1) << 3 | (set & 2) << 1 | (set & 4) >> 1 | (set & 8) >> 3);
}

// Appends the other strand of `letters` in upper case, with N for what is no IUPAC letter.
void AppendReverseComplement(std::string_view letters, std::string& out);

std::string ReverseComplement(std::string_view letters);

}  // namespace nearseq
