#include "engine/search/query_table.h"

namespace nearseq {

uint32_t QueryTable::Add(const Pattern& pattern) {
  constexpr int kWindowsInLoad = 7;
  const int loads = (pattern.length() + 4 * kMargin) / (8 * kWindowsInLoad) + 1;
  const size_t place = size_;
  size_ += kWindows + size_t{2} * kWindowsInLoad * loads;
  if (words_.size() < size_) words_.resize(2 * size_);
  words_[place + kNumber] = places_.size();
  words_[place + kNodes] = 0;
  for (const bool reversed : {false, true}) {
    uint64_t* out = &words_[place + kWindows + (reversed ? 1 : 0)];
    for (int load = 0; load < loads; ++load) {
      const auto [a, c, g, t] = pattern.Load(reversed, 8 * kWindowsInLoad * load - kMargin);
#pragma GCC unroll 7
      for (int shift = 0; shift < 8 * kWindowsInLoad; shift += 8, out += 2) {
        *out = (a >> shift & 0xFFFF) | (c >> shift & 0xFFFF) << 16 | (g >> shift & 0xFFFF) << 32 |
               t >> shift << 48;
      }
    }
  }
  return places_.emplace_back(place);
}

}  // namespace nearseq
