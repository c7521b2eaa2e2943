#include "engine/search/frontier.h"

#include <utility>

namespace nearseq {

void RunStack::Grow(size_t nodes, int limbs) {
  // An odd number of cache lines keeps the columns in different sets of the cache.
  const size_t stride = nodes > stride_ ? (2 * nodes / 8 | 1) * 8 : stride_;
  limbs = std::max(limbs, limbs_);
  std::vector<uint64_t> words((2 + limbs) * stride);
  for (size_t column = 0; size_ > 0 && std::cmp_less(column, 2 + limbs_); ++column) {
    std::copy_n(&words_[column * stride_], size_, &words[column * stride]);
  }
  words_ = std::move(words);
  stride_ = stride;
  limbs_ = limbs;
}

}  // namespace nearseq
