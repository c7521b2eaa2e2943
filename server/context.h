#pragma once

#include "engine/search/searcher.h"
#include "proto/buffer.h"
#include "server/limits.h"
#include "server/metrics.h"
#include "server/pool.h"
#include "server/registry.h"

namespace nearseq::server {

// What a step works in.
struct Scratch {
  explicit Scratch(Pool& pool) : searcher({}, &pool) {}

  Searcher searcher;
  Buffer message;
};

// What all calls share. It outlives them and their jobs.
struct Context {
  const Limits& limits;
  const Registry& registry;
  Metrics& metrics;
  PerWorker<Scratch>& scratch;
};

}  // namespace nearseq::server
