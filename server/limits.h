#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>

#include "engine/search/options.h"

namespace nearseq::server {

// What the daemon allows its clients. Each is set by the flag of the same name.
struct Limits {
  // For one query.
  size_t max_query_length = kMaxQueryLength;
  int max_k = kMaxErrors;
  uint64_t max_hits = 10'000'000;
  double max_query_seconds = 300;

  // For one request.
  size_t max_batch = 1'000'000;
  size_t max_request_mib = 64;

  // For one call.
  size_t max_call_buffer_mib = 16;  // Results computed ahead of what the client has read.
  double max_idle_seconds = 600;    // Waiting for the client to read or to write.

  // For the daemon: past these, new calls are refused.
  size_t max_calls = 1024;
  size_t max_queued = 256;  // Steps that wait, for each worker.
  size_t max_buffer_mib = 2048;

  // For a service with a single user, who can stop it.
  static Limits None() {
    Limits limits;
    limits.max_hits = std::numeric_limits<uint64_t>::max();
    limits.max_query_seconds = limits.max_idle_seconds = std::numeric_limits<double>::infinity();
    limits.max_request_mib = 2047;
    return limits;
  }
};

}  // namespace nearseq::server
