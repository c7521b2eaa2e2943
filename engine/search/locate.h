#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engine/index/fm_index.h"
#include "engine/search/candidate.h"
#include "engine/search/walk.h"

namespace nearseq {

// Memory that one thread reuses. Each word has the number of a candidate in its high half.
struct LocateScratch {
  std::vector<uint64_t> walking;  // With a row on its way to a marked one.
  std::vector<uint64_t> sampled;  // With the number of a sample.
};

// Writes the candidate of each occurrence, interval by interval, to `candidates`, which must have
// room for all. Many rows step towards their samples together, so that every load is prefetched.
void Locate(std::span<const FmIndex> shards, std::span<const Interval> intervals,
            Candidate* candidates, LocateScratch& scratch);

}  // namespace nearseq
