#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engine/index/fm_index.h"
#include "engine/search/candidate.h"
#include "engine/search/walk.h"

namespace nearseq {

// A row on its way to a sample, or then that sample's number, with the candidate that it is for.
struct PendingRow {
  Row row;
  uint32_t candidate;
};

// Memory that one thread reuses.
struct LocateScratch {
  std::vector<PendingRow> walking;
  std::vector<PendingRow> sampled;
};

// Writes the candidate of each occurrence, interval by interval, to `candidates`, which must have
// room for all. Many rows step towards their samples together, so that every load is prefetched.
void Locate(std::span<const FmIndex> shards, std::span<const Interval> intervals,
            Candidate* candidates, LocateScratch& scratch);

}  // namespace nearseq
