#include "engine/search/hit_list.h"

#include <algorithm>
#include <limits>
#include <tuple>

#include "engine/search/scratch.h"

namespace nearseq {
namespace {

// Positions rise with the sequence's place and the start in it.
constexpr auto kOrder = [](const Hit& a, const Hit& b) {
  const auto key = [](const Hit& hit) {
    return std::tuple<int, uint64_t, int, int>(hit.distance, hit.position, hit.span, hit.minus);
  };
  return key(a) < key(b);
};

}  // namespace

void HitList::Reset(Selection selection) {
  constexpr uint64_t kSlack = 4096;
  selection_ = selection;
  prune_at_ = 2 * std::min(selection.max_hits, std::numeric_limits<uint64_t>::max() / 4) + kSlack;
  counts_ = {};
  ClearScratch(hits_);
}

void HitList::Merge(const HitList& other) {
  for (size_t distance = 0; distance < counts_.size(); ++distance) {
    counts_[distance] += other.counts_[distance];
  }
  hits_.insert(hits_.end(), other.hits_.begin(), other.hits_.end());
  if (hits_.size() >= prune_at_) Prune();
}

void HitList::Prune() {
  const auto last = hits_.begin() + static_cast<ptrdiff_t>(selection_.max_hits);
  std::nth_element(hits_.begin(), last, hits_.end(), kOrder);
  hits_.erase(last, hits_.end());
}

void HitList::Finish(Answer& answer) {
  answer.counts = counts_;
  answer.more_hits = false;
  answer.hits.clear();
  if (selection_.count_only) return;
  if (hits_.size() > selection_.max_hits) Prune();

  // The best hits are kept, so their counts are the first of those that were found.
  std::array<uint64_t, kMaxErrors + 1> next{};
  uint64_t kept = 0;
  for (size_t distance = 0; distance < counts_.size(); ++distance) {
    next[distance] = kept;
    answer.counts[distance] = std::min(counts_[distance], hits_.size() - kept);
    answer.more_hits |= answer.counts[distance] < counts_[distance];
    kept += answer.counts[distance];
  }
  // Hits mostly come in the order of the text, and then this pass leaves nothing to sort.
  answer.hits.resize(hits_.size());
  for (const Hit& hit : hits_) answer.hits[next[hit.distance]++] = hit;
  if (!std::ranges::is_sorted(answer.hits, kOrder)) std::ranges::sort(answer.hits, kOrder);
}

}  // namespace nearseq
