// Queries and their results as the client hands them over. nearseq.proto defines each field. All
// views last only for the call that they are passed to.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "absl/status/status.h"

namespace nearseq::client {

// Only the letters are sent; the rest is kept, and comes back with the results.
struct Query {
  std::string_view name = {};
  std::string_view letters = {};
  std::string_view qualities = {};
  std::string_view note = {};  // For the caller's own use.
};

// What cut an answer short. A newer daemon may send other values.
enum class Limit : uint8_t { kNone, kMaxHits, kServerHits, kServerTime };

// "max_hits", "server_hits", "server_time" or "unknown"; empty for kNone.
std::string_view LimitName(Limit limit);

// What is known of an answer from its first row on.
struct Outline {
  uint64_t rows = 0;
  Limit cut_short_by = Limit::kNone;
};

struct Hit {
  uint64_t rank = 0;  // Among the query's hits, from 0.
  std::string_view sequence_name;
  uint64_t start = 0;
  uint64_t end = 0;
  bool minus = false;
  uint32_t distance = 0;
  uint32_t mismatches = 0;
  uint32_t insertions = 0;
  uint32_t deletions = 0;
  std::string_view cigar;
  std::string_view match;
  std::string_view flank_5p;
  std::string_view flank_3p;
  std::string_view pattern_name;
  std::string_view pattern_sequence;
};

struct Summary {
  absl::Status status;  // Why the query was refused, if it was.
  uint32_t k = 0;
  std::span<const uint64_t> counts;  // None if the query was not searched to the end.
  std::string_view scheme;
  uint64_t nodes = 0;
  uint64_t verifications = 0;
};

// Takes results in order, on the thread that asked for them: a query's hits, then its summary.
class ResultSink {
 public:
  virtual ~ResultSink() = default;

  virtual void OnHit(const Query& query, const Outline& outline, const Hit& hit) = 0;
  virtual void OnSummary(const Query& query, const Outline& outline, const Summary& summary) = 0;

  // Called after each response, and five times a second while none comes. An error cancels the
  // search and becomes its result.
  virtual absl::Status Poll() { return absl::OkStatus(); }
};

}  // namespace nearseq::client
