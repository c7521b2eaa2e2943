// Sorts a circle's suffixes in blocks, so that the whole suffix array is never in memory
// (Kärkkäinen, 2007). A block is a run of buckets. Each bucket is sorted on keys made from the
// letters, and what still ties after 1,024 letters is settled by a difference cover.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "index_builder/circle.h"
#include "index_builder/memory_budget.h"
#include "index_builder/suffix.h"

namespace nearseq {

// The least memory in which SortSuffixes can sort a circle of this size. It needs more only where
// a twenty-fifth of all suffixes begin with the same few letters.
uint64_t LeastSortingBytes(uint64_t size, size_t threads);

// Hands all suffixes to `sink` in order, block by block, on the calling thread, and stops at its
// first error. If the budget is too small it says so before any sorting.
absl::Status SortSuffixes(const Circle& circle, size_t threads, const MemoryBudget& budget,
                          absl::FunctionRef<absl::Status(std::span<const Suffix>)> sink);

}  // namespace nearseq
