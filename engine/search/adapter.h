// Adapts a plan to a query's own letters.
//
// A search that begins in a repeat costs many times one that begins outside it. The k-mer table
// tells for a load each how frequent the stretches of a query are. From those *probes* each
// alternative of the plan gets a score, which is about the occurrences that its searches begin
// with.
#pragma once

#include <cstddef>
#include <deque>
#include <memory>
#include <mutex>
#include <span>
#include <vector>

#include "engine/index/genome.h"
#include "engine/search/plan.h"
#include "engine/search/walk.h"

namespace nearseq {

// The alternatives of one plan. Each is compiled when it is first chosen. Thread-safe.
class PlanChoice {
 public:
  // The first strategy is the plan's own.
  PlanChoice(std::vector<Strategy> strategies, Shape shape, const IndexSize& index);

  [[nodiscard]] size_t size() const { return alternatives_.size(); }

  // The plan for a query, or null if that is the first. `sums` has the sums of the first 0, 1, 2
  // and so on of the query's probes, each the logarithm of a k-mer's occurrences.
  [[nodiscard]] const Plan* Choose(std::span<const float> sums) const;

 private:
  // Consecutive probes.
  struct Span {
    int first;
    int last;
    float weight;  // Of each.
  };

  // How a search begins.
  struct Seed {
    Span exact;   // Its letters without errors,
    Span longer;  // and those with the next ones.
    float bias;
  };

  struct Alternative {
    Strategy strategy;
    std::vector<Seed> seeds;
    float by_chance = 0;
    mutable std::once_flag compiled;
    mutable std::unique_ptr<const Plan> plan;
  };

  void AddSeed(const Search& search, Alternative& alternative) const;
  [[nodiscard]] Span SpanOf(int begin, int end, float weight) const;
  static float Score(const Alternative& alternative, std::span<const float> sums);

  Shape shape_;
  IndexSize index_;
  std::deque<Alternative> alternatives_;
};

// Not thread-safe: each thread keeps one, for its memory.
class Adapter {
 public:
  // Gives each query the alternative of its plan that suits it, if the plan has any. That lives as
  // long as the plan does. The choice depends on the query and the genome alone.
  void Adapt(const Genome& genome, std::span<WalkQuery> queries);

 private:
  std::vector<Row> kmers_;
  std::vector<float> sums_;
};

}  // namespace nearseq
