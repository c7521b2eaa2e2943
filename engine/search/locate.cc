#include "engine/search/locate.h"

#include <algorithm>
#include <bit>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/search/locate.cc"
#include "hwy/foreach_target.h"
#include "hwy/highway.h"

HWY_BEFORE_NAMESPACE();
namespace nearseq::HWY_NAMESPACE {

constexpr size_t kBatch = 4096;
constexpr size_t kAhead = 32;

// Moves each of `count` rows one letter to the left in the text, or to `sampled` if it is marked.
// Returns how many walk on.
size_t StepRows(const FmIndex& index, PendingRow* walking, size_t count, PendingRow* sampled) {
  const RankLine* lines = index.forward.data();
  for (size_t i = 0; i < std::min(kAhead, count); ++i) {
    __builtin_prefetch(lines + walking[i].row / RankLine::kRows);
  }
  size_t kept = 0;
  for (size_t i = 0; i < count; ++i) {
    __builtin_prefetch(lines + walking[i + kAhead].row / RankLine::kRows);
    const auto [row, candidate] = walking[i];
    const RowInfo info = Inspect(lines, row);
    sampled[i - kept] = {info.sample, candidate};
    walking[kept] = {index.first_row[info.base] + info.rank, candidate};
    kept += info.marked ? 0 : 1;
  }
  return kept;
}

// Adds to each of the `count` waiting rows' candidates its place in the shard's circle.
void LocateBatch(const FmIndex& index, size_t count, Candidate* candidates,
                 LocateScratch& scratch) {
  PendingRow* sampled = scratch.sampled.data();
  const uint32_t* samples = index.samples.data();
  for (uint32_t steps = 0; count > 0 && steps < index.sample_step; ++steps) {
    const size_t done = count - StepRows(index, scratch.walking.data(), count, sampled);
    count -= done;
    for (size_t i = 0; i < std::min(kAhead, done); ++i)
      __builtin_prefetch(samples + sampled[i].row);
    for (size_t i = 0; i < done; ++i) {
      __builtin_prefetch(samples + sampled[i + kAhead].row);
      candidates[sampled[i].candidate].Advance(int64_t{samples[sampled[i].row]} + steps);
    }
  }
}

void LocateKernel(std::span<const FmIndex> shards, std::span<const Interval> intervals,
                  Candidate* candidates, LocateScratch& scratch) {
  scratch.walking.resize(kBatch + kAhead);
  scratch.sampled.resize(kBatch + kAhead);
  for (size_t shard = 0; shard < shards.size(); ++shard) {
    const FmIndex& index = shards[shard];
    const int64_t origin = static_cast<int64_t>(index.text_begin) - index.lead;
    uint32_t candidate = 0;
    size_t waiting = 0;
    for (const Interval& interval : intervals) {
      if (interval.shard != shard) {
        candidate += interval.count;
        continue;
      }
      for (Row row = interval.row; row != interval.row + interval.count; ++row, ++candidate) {
        candidates[candidate] = Candidate(origin - interval.lead, interval.task % 2 != 0);
        scratch.walking[waiting++] = {row, candidate};
        if (waiting == kBatch) LocateBatch(index, std::exchange(waiting, 0), candidates, scratch);
      }
    }
    LocateBatch(index, waiting, candidates, scratch);
  }
}

}  // namespace nearseq::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nearseq {

HWY_EXPORT(LocateKernel);

void Locate(std::span<const FmIndex> shards, std::span<const Interval> intervals,
            Candidate* candidates, LocateScratch& scratch) {
  HWY_DYNAMIC_DISPATCH(LocateKernel)(shards, intervals, candidates, scratch);
}

}  // namespace nearseq
#endif
