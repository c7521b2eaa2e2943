#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "engine/scheme/strategy.h"
#include "engine/search/automaton.h"

namespace nearseq {

class PlanChoice;

// A strategy, ready to run for every query of one shape on one index. Immutable.
struct Plan {
  // Runs just that strategy.
  Plan(Strategy chosen, const Shape& shape, const IndexSize& index);

  // Also runs its alternatives, for the queries that they suit better.
  static Plan Adaptive(Strategy chosen, const Shape& shape, const IndexSize& index);

  [[nodiscard]] bool scans() const { return strategy.scheme.searches.empty(); }

  // About the most memory that it will take.
  [[nodiscard]] size_t bytes() const;

  Strategy strategy;
  bool uses_kmers;  // Whether walks enter the index through the k-mer table, and not at its root.
  std::vector<Automaton> automata;
  std::shared_ptr<const PlanChoice> choice;  // Null if it has no alternatives.
};

}  // namespace nearseq
