#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <thread>
#include <vector>

namespace nearseq {

// Calls `work` with each number below `count`, on up to `threads` threads, the caller's included.
template <typename Work>
void ParallelFor(size_t threads, size_t count, const Work& work) {
  std::atomic<size_t> next = 0;
  const auto drain = [&] {
    for (size_t index = next++; index < count; index = next++) work(index);
  };
  std::vector<std::jthread> others;
  while (others.size() + 1 < std::min(threads, count)) others.emplace_back(drain);
  drain();
}

}  // namespace nearseq
