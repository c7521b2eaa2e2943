#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <memory>
#include <vector>

#include "engine/index/mapped_file.h"

namespace nearseq {

// A vector of zeros in huge pages, where the system has them: for arrays that are used at random.
template <typename T>
std::vector<T> HugeVector(size_t size) {
  std::vector<T> vector;
  vector.reserve(size);
  void* start = vector.data();
  size_t bytes = size * sizeof(T);
  if (std::align(kHugePageSize, kHugePageSize, start, bytes) != nullptr) {
    madvise(start, bytes - bytes % kHugePageSize, MADV_HUGEPAGE);
  }
  vector.resize(size);
  return vector;
}

}  // namespace nearseq
