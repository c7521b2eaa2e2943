#include "index_builder/bucket_sort.h"

#include <hwy/contrib/sort/vqsort.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

#include "index_builder/difference_cover.h"
#include "index_builder/parallel_for.h"

namespace nearseq {
namespace {

static_assert(cover::kPeriod + 2 * Circle::kWordLetters <= Circle::kPadding);

// A key that orders suffixes against one of them, the pivot: a code for where the suffix leaves the
// pivot and to which side, then its letters from there. Unlike plain letters, such keys cross any
// stretch that the suffixes share in one step, so that tandem repeats cost little.
constexpr uint64_t kCodeShift = 64 - std::bit_width(2 * cover::kPeriod);
constexpr uint64_t kLettersAfterCode = kKeyLetters - (64 - kCodeShift) / 2;
static_assert(kCodeShift % 2 == 0);

// Requires both places to agree for `depth` letters.
uint64_t PivotKey(const Circle& circle, uint64_t place, uint64_t pivot, uint64_t depth) {
  for (; place != pivot && depth < cover::kPeriod; depth += Circle::kWordLetters) {
    const uint64_t word = circle.Word(place + depth);
    const uint64_t pivot_word = circle.Word(pivot + depth);
    if (word == pivot_word) continue;
    const uint64_t shared = depth + std::countl_zero(word ^ pivot_word) / 2;
    if (shared >= cover::kPeriod) break;
    const uint64_t code = word < pivot_word ? shared : 2 * cover::kPeriod - shared;
    return code << kCodeShift | circle.Word(place + shared) >> (64 - kCodeShift);
  }
  return cover::kPeriod << kCodeShift;
}

// How far suffixes with this PivotKey agree, if that is less than a period.
uint64_t DepthOf(Suffix suffix) {
  const uint64_t code = suffix >> kCodeShift;
  return std::min(code, 2 * cover::kPeriod - code) + kLettersAfterCode;
}

// The first run of two or more equal keys in sorted suffixes, which are cut to what follows it.
// Empty if there is none.
std::span<Suffix> TakeTie(std::span<Suffix>& suffixes) {
  const auto begin = std::ranges::adjacent_find(suffixes, SameKey);
  auto end = begin;
  while (end != suffixes.end() && SameKey(*begin, *end)) ++end;
  suffixes = {end, suffixes.end()};
  return {begin, end};
}

class KeySorter {
 public:
  KeySorter(const Circle& circle, TieHandler on_tie) : circle_(circle), on_tie_(on_tie) {}

  // The suffixes agree for `depth` letters and have the following ones as keys.
  void Sort(std::span<Suffix> suffixes, uint64_t depth) const {
    SortWords(suffixes);
    depth += kKeyLetters;
    while (!suffixes.empty()) {
      // The letters of several ties are loaded side by side.
      std::array<std::span<Suffix>, kAhead> ties;
      for (std::span<Suffix>& tie : ties) {
        tie = TakeTie(suffixes);
        for (const Suffix suffix : tie.first(std::min(tie.size(), kAhead))) {
          circle_.Prefetch(PlaceOf(suffix) + depth);
        }
      }
      for (const std::span<Suffix> tie : ties) {
        if (!tie.empty()) Refine(tie, depth);
      }
    }
  }

 private:
  static constexpr size_t kAhead = 16;
  static constexpr size_t kFewWords = 8;

  // Sorts suffixes that agree for `depth` letters. The recursion ends at a period's depth.
  void Refine(std::span<Suffix> tie, uint64_t depth) const {
    if (depth >= cover::kPeriod) {
      on_tie_(tie);
      return;
    }
    const uint64_t pivot = PlaceOf(tie[tie.size() / 2]);
    for (size_t i = 0; i < tie.size(); ++i) {
      if (i + kAhead < tie.size()) circle_.Prefetch(PlaceOf(tie[i + kAhead]) + depth);
      tie[i] = WithKey(tie[i], PivotKey(circle_, PlaceOf(tie[i]), pivot, depth));
    }
    SortWords(tie);
    for (auto part = TakeTie(tie); !part.empty(); part = TakeTie(tie)) {
      Refine(part, DepthOf(part.front()));
    }
  }

  void SortWords(std::span<Suffix> words) const {
    if (words.size() > kFewWords) {
      vector_sort_(words.data(), words.size(), hwy::SortAscending());
      return;
    }
    // Insertion without a branch on the data.
    for (size_t last = 1; last < words.size(); ++last) {
      Suffix largest = words[last];
      for (Suffix& word : words.first(last)) {
        const Suffix least = std::min(word, largest);
        largest ^= word ^ least;
        word = least;
      }
      words[last] = largest;
    }
  }

  const Circle& circle_;
  TieHandler on_tie_;
  hwy::Sorter vector_sort_;
};

}  // namespace

std::span<Suffix> SortBuckets(const Circle& circle, const Buckets& buckets, size_t first,
                              size_t last, size_t threads, std::span<Suffix> room,
                              TieHandler on_tie) {
  const uint64_t start = buckets.start(first);
  const std::span<Suffix> block = room.first(buckets.start(last) - start);
  buckets.Gather(first, last, block);
  ParallelFor(threads, last - first, [&](size_t index) {
    const size_t bucket = first + index;
    KeySorter(circle, on_tie)
        .Sort(block.subspan(buckets.start(bucket) - start, buckets.size(bucket)),
              buckets.letters());
  });
  return block;
}

}  // namespace nearseq
