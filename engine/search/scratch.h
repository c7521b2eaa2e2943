#pragma once

#include <cstddef>
#include <vector>

namespace nearseq {

// Empties a buffer for reuse, but does not let one huge query pin its memory for good.
template <typename T>
void ClearScratch(std::vector<T>& buffer) {
  constexpr size_t kMostKeptBytes = size_t{8} << 20;
  if (buffer.capacity() * sizeof(T) > kMostKeptBytes) buffer = std::vector<T>();
  buffer.clear();
}

}  // namespace nearseq
