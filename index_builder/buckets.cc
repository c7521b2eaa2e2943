#include "index_builder/buckets.h"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

#include "engine/dna/packed_text.h"
#include "index_builder/difference_cover.h"
#include "index_builder/parallel_for.h"

namespace nearseq {
namespace {

constexpr uint64_t kWordLetters = Circle::kWordLetters;

// A bucket of about this size is sorted within the processor's own cache.
constexpr uint64_t kFittingBucket = 8192;

// For each word of a period, a bit for each marked place.
constexpr auto kMarkedInWord = [] {
  std::array<uint32_t, cover::kPeriod / kWordLetters> words{};
  for (const uint16_t mark : cover::kMarks) words[mark / kWordLetters] |= 1U << mark % kWordLetters;
  return words;
}();

// Bit i is set where the word that begins at letter i of `word`, and goes on in `next`, lies from
// `least` to `least + range`. There is no branch, as the outcome cannot be predicted.
uint64_t InRange(uint64_t word, uint64_t next, uint64_t least, uint64_t range) {
  uint64_t bits = 0;
#pragma GCC unroll 32
  for (uint64_t i = kWordLetters; i-- > 0;) {
    // No bucket reaches so far into `next` from the first letters.
    const uint64_t rest = i + Buckets::kMostLetters > kWordLetters ? next >> (64 - 2 * i) : 0;
    bits = 2 * bits + static_cast<uint64_t>((word << 2 * i | rest) - least <= range);
  }
  return bits;
}

}  // namespace

// Calls visit(bucket, place) for the stretch's suffixes in the buckets from `first` up to `last`.
template <typename Visit>
void Buckets::Scan(size_t stretch, size_t first, size_t last, Visit visit) const {
  const uint64_t shift = 64 - 2 * letters_;
  const uint64_t size = circle_.size();
  const uint64_t words = (size + kWordLetters - 1) / kWordLetters;
  const uint64_t end = words * (stretch + 1) / stretch_starts_.size();
  const bool every_bucket = last - first == count();
  for (uint64_t word = words * stretch / stretch_starts_.size(); word < end; ++word) {
    const uint64_t base = word * kWordLetters;
    uint64_t bits = BitRange(0, static_cast<int64_t>(std::min(kWordLetters, size - base)));
    if (places_ == Places::kMarked) bits &= kMarkedInWord[word % kMarkedInWord.size()];
    if (!every_bucket) {
      bits &= InRange(circle_.Word(base), circle_.Word(base + kWordLetters), first << shift,
                      ((last - first) << shift) - 1);
    }
    for (; bits != 0; bits &= bits - 1) {
      const uint64_t place = base + std::countr_zero(bits);
      visit(circle_.Word(place) >> shift, place);
    }
  }
}

Buckets::Buckets(const Circle& circle, Places places, size_t threads)
    : circle_(circle), places_(places) {
  const uint64_t suffixes =
      places == Places::kAll ? circle.size() : cover::IndexLimit(circle.size());
  while (letters_ < kMostLetters && suffixes >> 2 * letters_ > 2 * kFittingBucket) ++letters_;
  starts_.resize((size_t{1} << 2 * letters_) + 1);
  stretch_starts_.assign(threads, std::vector<uint32_t>(count()));
  ParallelFor(threads, threads, [&](size_t stretch) {
    uint32_t* sizes = stretch_starts_[stretch].data();
    Scan(stretch, 0, count(), [sizes](size_t bucket, uint64_t /*place*/) { ++sizes[bucket]; });
  });
  uint32_t total = 0;
  for (size_t bucket = 0; bucket < count(); ++bucket) {
    for (std::vector<uint32_t>& stretch : stretch_starts_) {
      total += std::exchange(stretch[bucket], total);
    }
    starts_[bucket + 1] = total;
  }
}

void Buckets::Gather(size_t first, size_t last, std::span<Suffix> out) const {
  ParallelFor(stretch_starts_.size(), stretch_starts_.size(), [&](size_t stretch) {
    std::vector<uint32_t> next = stretch_starts_[stretch];
    for (size_t bucket = first; bucket < last; ++bucket) next[bucket] -= starts_[first];
    Scan(stretch, first, last, [&, skip = 2 * letters_](size_t bucket, uint64_t place) {
      out[next[bucket]++] =
          WithKey(MakeSuffix(circle_.Before(place), place), circle_.Word(place) << skip);
    });
  });
}

}  // namespace nearseq
