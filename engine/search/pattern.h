#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

#include "engine/dna/letters.h"
#include "engine/dna/packed_text.h"
#include "engine/search/options.h"

namespace nearseq {

// 64 letters of a pattern: bit i of word b is set where letter i matches base b.
using SetPlanes = std::array<uint64_t, kBaseCount>;

// Bit i is set where letter i of the text matches letter i of the pattern.
inline uint64_t Matches(Planes text, const SetPlanes& pattern) {
  const uint64_t if_low = pattern[0] ^ ((pattern[0] ^ pattern[1]) & text.low);
  const uint64_t if_high = pattern[2] ^ ((pattern[2] ^ pattern[3]) & text.low);
  return if_low ^ ((if_low ^ if_high) & text.high);
}

// A query with its PAMs as bit planes, from the 5' end on and reversed. A minus hit is the reversed
// pattern on the complemented text. Outside the pattern nothing matches.
class Pattern {
 public:
  // Returns false if a letter is not IUPAC. Reuses the memory of the last pattern.
  bool Assign(const SearchOptions& options, std::string_view letters);

  [[nodiscard]] int length() const { return length_; }
  [[nodiscard]] int words() const { return words_; }

  // The letters from 64 * index on. Requires -1 <= index <= words() + 1.
  [[nodiscard]] const SetPlanes& Word(bool reversed, int index) const {
    return planes_[(reversed ? words_ + 3 : 1) + index];
  }

  // The letters from `first` on. Requires -64 <= first < length() + 64.
  [[nodiscard]] SetPlanes Load(bool reversed, int first) const {
    const SetPlanes* pair = &Word(reversed, first >> 6);
    const int shift = first & 63;
    const auto load = [&](int base) {
      return pair[0][base] >> shift | pair[1][base] << 1 << (63 - shift);
    };
    return {load(0), load(1), load(2), load(3)};
  }

  // Bit i is set where letter 64 * index + i of the pattern, as it lies on the forward strand from
  // position `start` on, does not match the text.
  [[nodiscard]] uint64_t Mismatches(const PackedText& text, uint64_t start, bool minus,
                                    int index) const {
    const uint64_t position = start + uint64_t{64} * index;
    const uint64_t matches = Matches(ComplementIf(minus, text.Load(position)), Word(minus, index));
    return (~matches | text.LoadUnknown(position)) & Inside(index);
  }

  // The same, with the letters counted from the right.
  [[nodiscard]] uint64_t MismatchesFromRight(const PackedText& text, uint64_t start, bool minus,
                                             int index) const {
    const int first = length_ - 64 * (index + 1);
    const uint64_t position = start + first;
    const uint64_t matches = Matches(ComplementIf(minus, text.Load(position)), Load(minus, first));
    return ReverseBits(~matches | text.LoadUnknown(position)) & Inside(index);
  }

 private:
  [[nodiscard]] uint64_t Inside(int index) const {
    return index + 1 < words_ ? ~uint64_t{0} : ~uint64_t{0} >> (-length_ & 63);
  }

  int length_ = 0;
  int words_ = 0;

  // One empty word, the pattern, two empty words, the reversed pattern, two empty words.
  std::vector<SetPlanes> planes_;
  std::vector<BaseSet> sets_;
};

}  // namespace nearseq
