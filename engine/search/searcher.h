// The engine's entry: queries in, the hits of docs/hits.md out.
#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <string_view>

#include "absl/functional/function_ref.h"
#include "engine/search/answer.h"
#include "engine/search/crew.h"
#include "engine/search/options.h"
#include "engine/search/planner.h"
#include "engine/search/work_limits.h"

namespace nearseq {

// Not thread-safe: each thread keeps one, for its memory. It serves any genome.
class Searcher {
 public:
  using Limits = WorkLimits;

  // Gets each query's answer, in order, and may move from it. Returns whether to go on.
  using Sink = absl::FunctionRef<bool(size_t query, Answer& answer)>;

  // Asked many times a millisecond, also by the crew's threads. Once true it must stay true.
  using Cancelled = absl::FunctionRef<bool()>;

  // `crew`, if given, must outlive the searcher.
  explicit Searcher(const Limits& limits = {}, Crew* crew = nullptr);
  Searcher(Searcher&&) noexcept;
  Searcher& operator=(Searcher&&) noexcept;
  ~Searcher();

  // Answers queries under checked options, and returns how many: all, unless the sink or
  // cancellation ended it. A query that is refused gets an answer that says why. Some hundred reads
  // in one call are several times faster than one by one.
  size_t Search(const Planner& planner, const SearchOptions& options,
                std::span<const std::string_view> queries, Sink sink, Cancelled cancelled);

  // The same with a given plan, to test and measure it. It must be made for the queries' shape, of
  // a complete scheme.
  size_t Search(const Planner& planner, const Plan& plan, const SearchOptions& options,
                std::span<const std::string_view> queries, Sink sink, Cancelled cancelled);

 private:
  class Call;
  struct Memory;
  std::unique_ptr<Memory> memory_;
};

}  // namespace nearseq
