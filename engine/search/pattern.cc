#include "engine/search/pattern.h"

#include <algorithm>
#include <bit>
#include <cstring>

namespace nearseq {
namespace {

// A query letter's set, with kIsLetter added if it is one.
constexpr BaseSet kIsLetter = 0x80;
using LetterTable = std::array<BaseSet, 256>;

constexpr LetterTable TableFor(Ambiguous ambiguous) {
  LetterTable table{};
  for (size_t letter = 0; letter < table.size(); ++letter) {
    const BaseSet set = kIupacSets[letter];
    if (set == 0) continue;
    const bool matches = ambiguous == Ambiguous::kIupac || (set & (set - 1)) == 0;
    table[letter] = kIsLetter | (matches ? set : 0);
  }
  return table;
}

constexpr LetterTable kIupacTable = TableFor(Ambiguous::kIupac);
constexpr LetterTable kMismatchTable = TableFor(Ambiguous::kMismatch);

BaseSet* Translate(std::string_view letters, const LetterTable& table, BaseSet* out) {
#pragma GCC unroll 8
  for (const char letter : letters) *out++ = table[static_cast<uint8_t>(letter)];
  return out;
}

// Bit `bit` of each of eight bytes.
uint64_t GatherBits(uint64_t bytes, int bit) {
  return (bytes >> bit & 0x0101010101010101) * 0x0102040810204080 >> 56;
}

}  // namespace

bool Pattern::Assign(const SearchOptions& options, std::string_view letters) {
  length_ = static_cast<int>(options.pam5.size() + letters.size() + options.pam.size());
  words_ = (length_ + 63) / 64;
  sets_.resize(length_ + 8);
  BaseSet* out = sets_.data();
  const bool iupac = options.ambiguous == Ambiguous::kIupac;
  out = Translate(options.pam5, kIupacTable, out);
  out = Translate(letters, iupac ? kIupacTable : kMismatchTable, out);
  out = Translate(options.pam, kIupacTable, out);
  std::memset(out, kIsLetter, 8);

  planes_.assign(2 * words_ + 5, SetPlanes{});
  uint64_t all = ~uint64_t{0};
  for (int index = 0; index < words_; ++index) {
    SetPlanes word{};
    for (int i = 0; i < std::min(64, length_ - 64 * index); i += 8) {
      uint64_t bytes = 0;
      std::memcpy(&bytes, &sets_[64 * index + i], sizeof(bytes));
      all &= bytes;
#pragma GCC unroll 4
      for (int base = 0; base < kBaseCount; ++base) word[base] |= GatherBits(bytes, base) << i;
    }
    planes_[1 + index] = word;
  }
  for (int index = 0; index < words_; ++index) {
    const SetPlanes last = Load(false, length_ - 64 * (index + 1));
    for (int base = 0; base < kBaseCount; ++base) {
      planes_[words_ + 3 + index][base] = ReverseBits(last[base]);
    }
  }
  return GatherBits(all, std::countr_zero(kIsLetter)) == 0xFF;
}

}  // namespace nearseq
