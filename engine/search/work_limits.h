#pragma once

#include <cstddef>
#include <cstdint>

namespace nearseq {

// The sizes in which a search does its work. They bound its memory and never change an answer.
struct WorkLimits {
  size_t wave_queries = 512;       // Queries that walk together.
  size_t chunk_nodes = 2048;       // Nodes that are extended together.
  size_t batch_candidates = 2048;  // Candidates that are located and verified together.

  // A query with more candidates is scanned for instead. 0 chooses by the genome's size.
  uint64_t most_candidates = 0;

  // The predicted cost, in loads of a cache line, from which idle threads are worth waking.
  double shared_cost = 40'000;
};

}  // namespace nearseq
