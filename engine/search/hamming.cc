#include "engine/search/hamming.h"

#include <bit>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/search/hamming.cc"
#include "hwy/foreach_target.h"
#include "hwy/highway.h"

HWY_BEFORE_NAMESPACE();
namespace nearseq::HWY_NAMESPACE {

// The window's mismatches, or more than k if it is no hit.
HWY_INLINE int WindowDistance(const PackedText& text, const Pattern& pattern, const Rules& rules,
                              Candidate window) {
  const bool minus = window.minus();
  int distance = 0;
  for (int word = 0; word < pattern.words() && distance <= rules.k; ++word) {
    const uint64_t mismatches = pattern.Mismatches(text, window.start(), minus, word);
    distance += std::popcount(mismatches);
    if (rules.restricted) {
      const uint64_t free = BitRange(rules.left_block(minus) - 64 * word,
                                     rules.length - rules.right_block(minus) - 64 * word);
      if ((mismatches & ~free) != 0) return rules.k + 1;
    }
  }
  return distance;
}

HWY_FLATTEN void CountMismatchesKernel(const PackedText& text, const Comparison& comparison,
                                       std::vector<End>& ends) {
  const Rules& rules = *comparison.rules;
  const StartRange inside{PackedText::begin(), static_cast<int64_t>(text.end()) - rules.length + 1};
  for (const Candidate candidate : comparison.candidates) {
    const int64_t start = candidate.start();
    if (!inside.Contains(start)) continue;
    const int distance = WindowDistance(text, *comparison.pattern, rules, candidate);
    if (distance > rules.k) continue;
    const uint32_t segment = text.SegmentAt(start);
    if (static_cast<uint64_t>(start + rules.length) > text.segment(segment).end) continue;
    ends.push_back({start, segment, candidate.minus(), static_cast<uint8_t>(distance)});
  }
}

}  // namespace nearseq::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nearseq {

HWY_EXPORT(CountMismatchesKernel);

void CountMismatches(const PackedText& text, const Comparison& comparison, std::vector<End>& ends) {
  HWY_DYNAMIC_DISPATCH(CountMismatchesKernel)(text, comparison, ends);
}

}  // namespace nearseq
#endif
