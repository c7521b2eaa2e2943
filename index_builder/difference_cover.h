// A difference cover: 40 *marks* in every period of 1,024 places, so chosen that any two places,
// moved on together by less than a period, both land on marks. Two suffixes that agree for a period
// are therefore ordered like two marked ones (Burkhardt and Kärkkäinen, 2003).
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace nearseq::cover {

inline constexpr uint64_t kPeriod = 1024;

// Wichmann's ruler for r = 6 and s = 13, which measures every distance up to 546.
inline constexpr auto kMarks = [] {
  constexpr std::array<std::pair<int, int>, 6> kGapsAndCounts = {
      {{1, 6}, {7, 1}, {13, 6}, {27, 13}, {14, 7}, {1, 6}}};
  std::array<uint16_t, 40> marks{};
  size_t last = 0;
  for (const auto& [gap, count] : kGapsAndCounts) {
    for (int i = 0; i < count; ++i, ++last) marks[last + 1] = marks[last] + gap;
  }
  return marks;
}();

// For each distance, a mark that has another one so far ahead.
inline constexpr auto kMarkForDistance = [] {
  std::array<uint16_t, kPeriod> table{};
  for (const uint16_t from : kMarks) {
    for (const uint16_t to : kMarks) table[(to + kPeriod - from) % kPeriod] = from;
  }
  return table;
}();

inline constexpr auto kMarkNumbers = [] {
  std::array<uint8_t, kPeriod> table{};
  for (size_t number = 0; number < kMarks.size(); ++number) table[kMarks[number]] = number;
  return table;
}();

// How far to move two places so that both are marked. Less than kPeriod.
constexpr uint64_t Shift(uint64_t a, uint64_t b) {
  return (kMarkForDistance[(b - a) % kPeriod] - a) % kPeriod;
}

// The number of marked places before this marked one.
constexpr uint64_t Index(uint64_t place) {
  return place / kPeriod * kMarks.size() + kMarkNumbers[place % kPeriod];
}

// Exceeds the Index of every marked place that a Shift can reach from below `size`.
constexpr uint64_t IndexLimit(uint64_t size) { return (size / kPeriod + 2) * kMarks.size(); }

}  // namespace nearseq::cover
