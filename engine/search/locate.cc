#include "engine/search/locate.h"

#include <algorithm>
#include <array>
#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/search/locate.cc"
#include "hwy/foreach_target.h"
#include "hwy/highway.h"

#include "engine/search/ranks-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nearseq::HWY_NAMESPACE {

constexpr size_t kBatch = 2048;

// Moves each of `count` rows one letter to the left in the text, or to `sampled` if it is marked.
// Returns how many walk on.
HWY_FLATTEN size_t StepRows(const FmIndex& index, uint64_t* walking, size_t count,
                            uint64_t* sampled) {
  const RankLine* lines = index.forward.data();
  const std::array<Row, kBaseCount> first_row = index.first_row;
  const auto prefetch = [&](size_t from, size_t to) HWY_ATTR {
    for (size_t i = from; i < std::min(to, count); ++i) PrefetchRow(lines, walking[i]);
  };
  prefetch(0, kPrefetchDistance);
  size_t kept = 0;
  for (size_t i = 0; i < count; i += kLanes) {
    prefetch(i + kPrefetchDistance, i + kPrefetchDistance + kLanes);
    const Vector words = LoadFirst(walking + i, count - i);
    const RowLines rows(lines, LowHalf(words));
    std::array<Vector, kBaseCount> next = rows.Ranks();
    ForEachBase([&](int base) HWY_ATTR { next[base] = hn::Add(next[base], All(first_row[base])); });
    Vector sample = All(0);
    const Mask marked = rows.Marks(sample);
    const Mask walks_on = hn::AndNot(marked, hn::FirstN(Tag(), std::min(count - i, kLanes)));
    StoreChosen(Halves(sample, HighHalf(words)), marked, sampled + (i - kept));
    StoreChosen(Halves(rows.ByBase(next), HighHalf(words)), walks_on, walking + kept);
    kept += hn::CountTrue(Tag(), walks_on);
  }
  return kept;
}

// Adds to each of the `count` waiting rows' candidates its place in the shard's circle.
void LocateBatch(const FmIndex& index, size_t count, Candidate* candidates,
                 LocateScratch& scratch) {
  const uint32_t* samples = index.samples.data();
  for (uint32_t steps = 0; count > 0 && steps < index.sample_step; ++steps) {
    const size_t kept = StepRows(index, scratch.walking.data(), count, scratch.sampled.data());
    const std::span<const uint64_t> sampled(scratch.sampled.data(), count - kept);
    for (const uint64_t word : sampled) PrefetchLine(samples + static_cast<uint32_t>(word));
    for (const uint64_t word : sampled) {
      candidates[word >> 32].Advance(int64_t{samples[static_cast<uint32_t>(word)]} + steps);
    }
    count = kept;
  }
}

void LocateKernel(std::span<const FmIndex> shards, std::span<const Interval> intervals,
                  Candidate* candidates, LocateScratch& scratch) {
  scratch.walking.resize(kBatch + kLanes);
  scratch.sampled.resize(kBatch + kLanes);
  for (size_t shard = 0; shard < shards.size(); ++shard) {
    const FmIndex& index = shards[shard];
    const int64_t origin = static_cast<int64_t>(index.text_begin) - index.lead;
    uint64_t candidate = 0;
    size_t waiting = 0;
    for (const Interval& interval : intervals) {
      if (interval.shard != shard) {
        candidate += interval.count;
        continue;
      }
      for (Row row = interval.row; row != interval.row + interval.count; ++row, ++candidate) {
        candidates[candidate] = Candidate(origin - interval.lead, interval.minus != 0);
        scratch.walking[waiting++] = candidate << 32 | row;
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
