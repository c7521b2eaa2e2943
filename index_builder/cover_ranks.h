#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <span>
#include <vector>

#include "index_builder/circle.h"
#include "index_builder/difference_cover.h"
#include "index_builder/suffix.h"

namespace nearseq {

// The order of the suffixes that the difference cover marks. With it, two suffixes are compared in
// constant time however long they agree. Immutable.
class CoverRanks {
 public:
  // `room` is scratch for cover::IndexLimit(circle.size()) suffixes.
  CoverRanks(const Circle& circle, size_t threads, std::span<Suffix> room);

  // The most memory that it takes for a circle of this size, besides `room`.
  static uint64_t Bytes(uint64_t size) {
    return cover::IndexLimit(size) * (sizeof(uint32_t) + sizeof(std::span<Suffix>) / 2);
  }

  // Requires the suffixes to agree for a period.
  [[nodiscard]] bool Less(Suffix a, Suffix b) const {
    const uint64_t shift = cover::Shift(PlaceOf(a), PlaceOf(b));
    return ranks_[cover::Index(PlaceOf(a) + shift)] < ranks_[cover::Index(PlaceOf(b) + shift)];
  }

 private:
  using Ties = std::deque<std::span<Suffix>>;

  void SetRank(std::span<const Suffix> tie, const Suffix* first_row);
  void BreakTies(Ties ties, const Suffix* first_row, uint64_t size);

  // By cover::Index: one more than the number of marked suffixes that are known to be less. The
  // padding keeps 0, as it is less than any suffix.
  std::vector<uint32_t> ranks_;
};

}  // namespace nearseq
