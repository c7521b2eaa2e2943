#include "index_builder/suffix_sorter.h"

#include <algorithm>
#include <vector>

#include "index_builder/bucket_sort.h"
#include "index_builder/buckets.h"
#include "index_builder/cover_ranks.h"
#include "index_builder/difference_cover.h"
#include "index_builder/huge_vector.h"

namespace nearseq {
namespace {

// Each block costs a pass over the circle. Fewer than this save no time that is worth the memory.
constexpr uint64_t kFewestBlocks = 8;

// A thread's counts of buckets, and its stack.
constexpr uint64_t kThreadBytes = uint64_t{1} << 20;

uint64_t BytesBesideBlock(uint64_t size, size_t threads) {
  return CoverRanks::Bytes(size) + threads * kThreadBytes;
}

}  // namespace

uint64_t LeastSortingBytes(uint64_t size, size_t threads) {
  return BytesBesideBlock(size, threads) + cover::IndexLimit(size) * sizeof(Suffix);
}

absl::Status SortSuffixes(const Circle& circle, size_t threads, const MemoryBudget& budget,
                          absl::FunctionRef<absl::Status(std::span<const Suffix>)> sink) {
  const Buckets buckets(circle, Buckets::Places::kAll, threads);
  uint64_t least = cover::IndexLimit(circle.size());
  for (size_t bucket = 0; bucket < buckets.count(); ++bucket) {
    least = std::max(least, buckets.size(bucket));
  }
  const MemoryBudget rest = budget.Without(BytesBesideBlock(circle.size(), threads));
  if (absl::Status status = rest.Check(least * sizeof(Suffix)); !status.ok()) return status;
  std::vector<Suffix> room = HugeVector<Suffix>(
      std::clamp(circle.size() / kFewestBlocks, least, rest.left() / sizeof(Suffix)));

  const CoverRanks ranks(circle, threads, room);
  const auto break_tie = [&ranks](std::span<Suffix> tie) {
    std::ranges::sort(tie, [&ranks](Suffix a, Suffix b) { return ranks.Less(a, b); });
  };
  for (size_t first = 0, last = 0; first < buckets.count(); first = last) {
    while (last < buckets.count() &&
           buckets.start(last + 1) - buckets.start(first) <= room.size()) {
      ++last;
    }
    absl::Status status = sink(SortBuckets(circle, buckets, first, last, threads, room, break_tie));
    if (!status.ok()) return status;
  }
  return absl::OkStatus();
}

}  // namespace nearseq
