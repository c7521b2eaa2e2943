// The way of a wave of planned queries: walk or scan, locate, verify, sort.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "absl/functional/function_ref.h"
#include "engine/index/genome.h"
#include "engine/search/answer.h"
#include "engine/search/crew.h"
#include "engine/search/hit_list.h"
#include "engine/search/walk.h"
#include "engine/search/work_limits.h"
#include "engine/search/workspace.h"

namespace nearseq {

struct Wave {
  const Genome& genome;
  std::span<WalkQuery> queries;
  Selection selection;

  // Gets each query's answer, but for its k, in order. Returns whether to go on.
  absl::FunctionRef<bool(size_t query, Answer& answer)> deliver;
  absl::FunctionRef<bool()> cancelled;
};

// Not thread-safe: each thread keeps one, for its memory.
class WaveRunner {
 public:
  WaveRunner(const WorkLimits& limits, Crew* crew) : limits_(limits), team_(crew) {}

  // Returns false if it was cancelled or told to stop.
  bool Run(const Wave& wave);

 private:
  [[nodiscard]] uint64_t MostCandidates(const Wave& wave) const;
  [[nodiscard]] bool Scans(const Wave& wave, size_t query) const;
  bool RunOneByOne(const Wave& wave);
  bool WalkAll(const Wave& wave);
  bool WalkTogether(const Wave& wave, int helpers);
  void GroupIntervals(const Wave& wave);
  [[nodiscard]] std::span<const Interval> IntervalsOf(size_t first, size_t last) const;
  bool VerifyBatch(const Wave& wave, size_t first, size_t last, size_t candidates);
  bool VerifyLarge(const Wave& wave, size_t query);
  bool Deliver(const Wave& wave, size_t query, uint64_t verifications);

  WorkLimits limits_;
  Team team_;

  std::vector<Interval> found_;
  std::vector<Interval> grouped_;      // By query.
  std::vector<size_t> interval_ends_;  // For each query, after a first 0.
  std::vector<Candidate> candidates_;
  std::vector<Comparison> comparisons_;
  HitList hits_;
  Answer answer_;
};

}  // namespace nearseq
