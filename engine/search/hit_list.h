#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "engine/search/answer.h"
#include "engine/search/options.h"

namespace nearseq {

// Which of a query's hits are wanted.
struct Selection {
  uint64_t max_hits;
  bool count_only;

  static Selection Of(const SearchOptions& options) {
    return {options.max_hits, options.count_only};
  }
};

// Takes a query's hits in any order. Its memory is bounded by the selection, however many come.
class HitList {
 public:
  void Reset(Selection selection);

  void Add(const Hit& hit) {
    ++counts_[hit.distance];
    if (selection_.count_only) return;
    hits_.push_back(hit);
    if (hits_.size() == prune_at_) Prune();
  }

  // Adds all that `other`, which has the same selection, was given.
  void Merge(const HitList& other);

  // Sets the answer's hits, counts and more_hits. Reset must come next.
  void Finish(Answer& answer);

 private:
  void Prune();

  Selection selection_{};
  uint64_t prune_at_ = 0;
  std::array<uint64_t, kMaxErrors + 1> counts_{};
  std::vector<Hit> hits_;
};

}  // namespace nearseq
