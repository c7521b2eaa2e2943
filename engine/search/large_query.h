// Verification for a query with more candidates than a batch holds. It goes through the text in
// order, a batch at a time, and idle threads take stretches of the text.
#pragma once

#include <cstdint>
#include <span>

#include "absl/functional/function_ref.h"
#include "engine/index/genome.h"
#include "engine/search/hit_list.h"
#include "engine/search/walk.h"
#include "engine/search/work_limits.h"
#include "engine/search/workspace.h"

namespace nearseq {

struct LargeQuery {
  const Genome& genome;
  const WalkQuery& query;
  Selection selection;
  const WorkLimits& limits;
  absl::FunctionRef<bool()> cancelled;
};

// Both add the query's hits, or only some if it is cancelled, and return the number of candidates
// that they verified.
uint64_t VerifyLargeQuery(const LargeQuery& large, std::span<const Interval> intervals, Team& team,
                          HitList& hits);
uint64_t ScanLargeQuery(const LargeQuery& large, Team& team, HitList& hits);

}  // namespace nearseq
