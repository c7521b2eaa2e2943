#include "index_builder/cover_ranks.h"

#include <algorithm>
#include <functional>
#include <mutex>
#include <utility>

#include "index_builder/bucket_sort.h"
#include "index_builder/buckets.h"
#include "index_builder/huge_vector.h"

namespace nearseq {

CoverRanks::CoverRanks(const Circle& circle, size_t threads, std::span<Suffix> room)
    : ranks_(HugeVector<uint32_t>(cover::IndexLimit(circle.size()))) {
  const Buckets buckets(circle, Buckets::Places::kMarked, threads);
  Ties ties;
  std::mutex mutex;
  const std::span<Suffix> rows =
      SortBuckets(circle, buckets, 0, buckets.count(), threads, room, [&](std::span<Suffix> tie) {
        const std::scoped_lock lock(mutex);
        ties.push_back(tie);
      });
  for (size_t row = 0; row < rows.size(); ++row) SetRank(rows.subspan(row, 1), rows.data());
  for (const std::span<Suffix> tie : ties) SetRank(tie, rows.data());
  BreakTies(std::move(ties), rows.data(), circle.size());
}

void CoverRanks::SetRank(std::span<const Suffix> tie, const Suffix* first_row) {
  const auto rank = static_cast<uint32_t>(tie.data() - first_row + 1);
  for (const Suffix suffix : tie) ranks_[cover::Index(PlaceOf(suffix))] = rank;
}

// Prefix doubling with ranks refined in place (Larsson and Sadakane, 2007). Going from the end of
// the circle to its start, one round settles a duplication of any length.
void CoverRanks::BreakTies(Ties ties, const Suffix* first_row, uint64_t size) {
  std::ranges::sort(ties, std::greater(), [](std::span<Suffix> tie) { return PlaceOf(tie[0]); });
  for (uint64_t depth = cover::kPeriod; !ties.empty(); depth *= 2) {
    for (size_t left = ties.size(); left > 0; --left) {
      const std::span<Suffix> tie = ties.front();
      ties.pop_front();
      for (Suffix& suffix : tie) {
        const uint64_t ahead = PlaceOf(suffix) + depth;
        const uint64_t rank = ahead < size ? ranks_[cover::Index(ahead)] : 0;
        suffix = rank << 32 | PlaceOf(suffix);
      }
      std::ranges::sort(tie);
      for (size_t begin = 0, end = 1; begin < tie.size(); begin = end++) {
        while (end < tie.size() && tie[end] >> 32 == tie[begin] >> 32) ++end;
        const std::span<Suffix> part = tie.subspan(begin, end - begin);
        SetRank(part, first_row);
        if (part.size() > 1) ties.push_back(part);
      }
    }
  }
}

}  // namespace nearseq
