#include "engine/search/query_table.h"

#include <algorithm>
#include <numeric>

namespace nearseq {

uint32_t QueryTable::Add(const Pattern& pattern) {
  constexpr int kWindowsInLoad = 7;
  const int loads = (pattern.length() + 4 * kMargin) / (8 * kWindowsInLoad) + 1;
  const size_t place = size_;
  size_ += kWindows + size_t{2} * kWindowsInLoad * loads;
  if (words_.size() < size_) words_.resize(2 * size_);
  words_[place + kNumber] = places_.size();
  std::fill_n(&words_[place + kNodes], kCounters, 0);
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

void QueryTable::CountNodes(std::span<const uint64_t> tallies) {
  uint64_t* counters = &words_[kNodes];
#pragma GCC unroll 4
  for (size_t i = 0; i < tallies.size(); ++i) ++counters[(tallies[i] >> 32) + i % kCounters];
}

uint64_t QueryTable::nodes(uint32_t place) const {
  return std::reduce(&words_[place + kNodes], &words_[place + kWindows]);
}

}  // namespace nearseq
