#pragma once

#include <cstddef>
#include <vector>

#include "engine/scheme/strategy.h"
#include "engine/search/automaton.h"

namespace nearseq {

// A strategy, ready to run for every query of one shape on one index. Immutable.
struct Plan {
  Plan(Strategy chosen, const Shape& shape, const IndexSize& index);

  [[nodiscard]] bool scans() const { return strategy.scheme.searches.empty(); }
  [[nodiscard]] size_t bytes() const;

  Strategy strategy;
  bool uses_kmers;  // Whether walks enter the index through the k-mer table, and not at its root.
  std::vector<Automaton> automata;
};

}  // namespace nearseq
