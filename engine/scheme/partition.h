// Ways to cut a pattern into parts.
#pragma once

#include "absl/functional/function_ref.h"
#include "engine/scheme/scheme.h"
#include "engine/scheme/strategy.h"

namespace nearseq {

using PartitionCost = absl::FunctionRef<double(const Partition&)>;

// Parts that differ by at most one letter, the longer ones first. Requires length >= parts.
Partition EvenPartition(int length, int parts);

// Parts of about the proportions of `model`, none empty. Requires length >= model.size().
Partition ScaledPartition(int length, const Partition& model);

// The same for the letters of a shape that can hold errors. Its exact blocks join the outer parts.
Partition PartitionAroundBlocks(const Partition& model, const Shape& shape);

// Moves letters from one part to another for as long as that lowers the cost, or until `cost` has
// been asked `max_trials` times.
Partition ImprovedPartition(Partition parts, PartitionCost cost, int max_trials);

}  // namespace nearseq
