// The one walk through the index, for every scheme and both distances.
//
// A load that is waited for costs some thirty times one that was prefetched. So the walk never
// follows one string: it takes a chunk of pending nodes from many searches, strands and queries,
// and extends a vector of them at a time, in a loop that prefetches ahead.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "absl/functional/function_ref.h"
#include "engine/index/fm_index.h"
#include "engine/search/frontier.h"
#include "engine/search/pattern.h"
#include "engine/search/plan.h"
#include "engine/search/rules.h"

namespace nearseq {

// The occurrences of a string that left the index. Each is a candidate.
struct Interval {
  uint32_t query;
  Row row;  // The first, in the forward transform.
  Row count;
  int16_t lead;  // An occurrence's position less its candidate's start.
  uint16_t shard : 15;
  uint16_t minus : 1;
};

struct WalkQuery {
  const Pattern* pattern;
  const Rules* rules;
  const Plan* plan;

  // The walk adds to these.
  uint64_t nodes = 0;
  uint64_t candidates = 0;
};

// A part of a walk, for one thread: every `groups`-th search, and of its k-mers every `slices`-th.
struct WalkShare {
  size_t group = 0;
  size_t groups = 1;
  size_t slice = 0;
  size_t slices = 1;
};

struct WalkRequest {
  std::span<const FmIndex> shards;
  std::span<WalkQuery> queries;
  WalkShare share;
  size_t chunk_size;               // Nodes that are extended together.
  uint64_t most_candidates;        // For one query.
  absl::FunctionRef<bool()> stop;  // Asked after each chunk.
};

// Appends intervals, in no order, whose candidates cover every hit. Returns false if it ended
// early: because it was stopped, or as soon as one query had too many candidates.
bool Walk(const WalkRequest& request, Frontier& frontier, std::vector<Interval>& intervals);

}  // namespace nearseq
