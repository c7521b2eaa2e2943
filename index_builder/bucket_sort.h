#pragma once

#include <cstddef>
#include <span>

#include "absl/functional/function_ref.h"
#include "index_builder/buckets.h"
#include "index_builder/circle.h"
#include "index_builder/suffix.h"

namespace nearseq {

// Takes suffixes that agree for a whole period of the difference cover. Several threads call it.
using TieHandler = absl::FunctionRef<void(std::span<Suffix>)>;

// Puts the suffixes of the buckets from `first` up to `last` at the start of `room`, sorted but for
// the ties, each of which is handed to `on_tie` where it lies. Returns that part of `room`.
std::span<Suffix> SortBuckets(const Circle& circle, const Buckets& buckets, size_t first,
                              size_t last, size_t threads, std::span<Suffix> room,
                              TieHandler on_tie);

}  // namespace nearseq
