#include "engine/search/primer_pairs.h"

#include <algorithm>
#include <tuple>
#include <utility>

namespace nearseq {

ProductFinder::ProductFinder(const PackedText& text, std::span<const Hit> forward,
                             std::span<const Hit> reverse, uint64_t max_length)
    : max_length_(max_length) {
  AddBindings(text, forward, Primer::kForward);
  AddBindings(text, reverse, Primer::kReverse);
  std::ranges::sort(lefts_, {}, [](const Binding& b) {
    return std::tuple(b.sequence, b.start, b.primer, int{b.hit.distance}, b.end);
  });
  std::ranges::sort(rights_, {}, [](const Binding& b) {
    return std::tuple(b.sequence, b.end, b.primer, int{b.hit.distance}, b.start);
  });
  right_ = rights_.size();
}

bool ProductFinder::Next(Product& product) {
  while (RightIsInReach() || NextStart()) {
    const Binding& left = lefts_[left_];
    const Binding& right = rights_[right_];
    if (++left_ == end_left_) {
      left_ = first_left_;
      ++right_;
    }
    if (right.start < left.start || right.end < left.end) continue;
    product = {.sequence = left.sequence,
               .start = left.start,
               .end = right.end,
               .left_primer = left.primer,
               .right_primer = right.primer,
               .left = left.hit,
               .right = right.hit};
    return true;
  }
  return false;
}

void ProductFinder::AddBindings(const PackedText& text, std::span<const Hit> hits, Primer primer) {
  for (const Hit& hit : hits) {
    const Segment& segment = text.segment(hit.segment);
    const uint64_t start = segment.offset + (hit.position - segment.begin);
    (hit.minus != 0 ? rights_ : lefts_)
        .push_back({segment.sequence, start, start + hit.span, primer, hit});
  }
}

// Moves on to the next start that has a right hit in reach.
bool ProductFinder::NextStart() {
  const auto start_of = [](const Binding& b) { return std::pair(b.sequence, b.start); };
  const auto end_of = [](const Binding& b) { return std::pair(b.sequence, b.end); };
  while (end_left_ < lefts_.size()) {
    left_ = first_left_ = end_left_;
    const auto start = start_of(lefts_[first_left_]);
    while (end_left_ < lefts_.size() && start_of(lefts_[end_left_]) == start) ++end_left_;
    right_ = std::ranges::upper_bound(rights_, start, {}, end_of) - rights_.begin();
    if (RightIsInReach()) return true;
  }
  return false;
}

bool ProductFinder::RightIsInReach() const {
  return right_ < rights_.size() && rights_[right_].sequence == lefts_[first_left_].sequence &&
         rights_[right_].end - lefts_[first_left_].start <= max_length_;
}

}  // namespace nearseq
