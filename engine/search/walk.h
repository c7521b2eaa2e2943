// The one walk through the index, for every scheme and both distances.
//
// A load that is waited for costs some thirty times one that was prefetched. So the walk never
// follows one string: it takes a chunk of pending nodes from many searches, strands and queries,
// and extends them in a loop that prefetches ahead and has no branch that depends on the genome.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <tuple>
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
  uint32_t task;  // 2 * the query's number, plus 1 on the minus strand.
  Row row;        // The first, in the forward transform.
  Row count;
  int16_t lead;  // An occurrence's position less its candidate's start.
  uint16_t shard;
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
  uint64_t most_candidates;        // A query is given up when it has more.
  absl::FunctionRef<bool()> stop;  // Asked after each chunk.
};

// Memory that one thread reuses from walk to walk.
using Frontiers = std::tuple<Frontier<GaplessWord>, Frontier<NarrowWord>, Frontier<MediumWord>,
                             Frontier<WideWord>>;

// Appends intervals, in no order, whose candidates cover every hit of each query that was not given
// up. Returns false if it was stopped.
bool Walk(const WalkRequest& request, Frontiers& frontiers, std::vector<Interval>& intervals);

}  // namespace nearseq
