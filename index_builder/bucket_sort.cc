#include "index_builder/bucket_sort.h"

#include <hwy/contrib/sort/vqsort.h>

#include <algorithm>
#include <cstdint>

#include "index_builder/difference_cover.h"
#include "index_builder/parallel_for.h"

namespace nearseq {
namespace {

static_assert(cover::kPeriod + 2 * Circle::kWordLetters <= Circle::kPadding);

// Sorts by key, then gives each run of equal keys its next letters as keys, and so on.
class KeySorter {
 public:
  KeySorter(const Circle& circle, TieHandler on_tie) : circle_(circle), on_tie_(on_tie) {}

  // The suffixes agree for `depth` letters and have the following ones as keys. The recursion ends
  // at a period's depth.
  void Sort(std::span<Suffix> suffixes, uint64_t depth) const {  // NOLINT(misc-no-recursion)
    SortWords(suffixes);
    depth += kKeyLetters;
    size_t fetched = 1;
    for (size_t begin = 0, end = 1; end < suffixes.size(); begin = end++) {
      if (!SameKey(suffixes[begin], suffixes[end])) continue;
      while (end < suffixes.size() && SameKey(suffixes[begin], suffixes[end])) ++end;
      // The letters of this tie and of the next few are loaded side by side.
      for (fetched = std::max(fetched, begin + 1);
           fetched < std::min(begin + kAhead, suffixes.size()); ++fetched) {
        if (!SameKey(suffixes[fetched - 1], suffixes[fetched])) continue;
        circle_.Prefetch(PlaceOf(suffixes[fetched - 1]) + depth);
        circle_.Prefetch(PlaceOf(suffixes[fetched]) + depth);
      }
      const std::span<Suffix> tie = suffixes.subspan(begin, end - begin);
      const uint64_t shared = SkipSharedWords(tie, depth);
      if (shared >= cover::kPeriod) {
        on_tie_(tie);
        continue;
      }
      for (Suffix& suffix : tie) suffix = WithKey(suffix, circle_.Word(PlaceOf(suffix) + shared));
      Sort(tie, shared);
    }
  }

 private:
  static constexpr size_t kAhead = 128;
  static constexpr size_t kFewWords = 8;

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

  [[nodiscard]] uint64_t SkipSharedWords(std::span<const Suffix> tie, uint64_t depth) const {
    for (; depth < cover::kPeriod; depth += Circle::kWordLetters) {
      const uint64_t word = circle_.Word(PlaceOf(tie.front()) + depth);
      for (const Suffix suffix : tie.subspan(1)) {
        if (circle_.Word(PlaceOf(suffix) + depth) != word) return depth;
      }
    }
    return depth;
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
