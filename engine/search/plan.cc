#include "engine/search/plan.h"

#include <utility>

namespace nearseq {

Plan::Plan(Strategy chosen, const Shape& shape, const IndexSize& index)
    : strategy(std::move(chosen)),
      // A search must not end on a string that is too short to look up.
      uses_kmers(shape.shortcuts && shape.length - shape.max_insertions >= index.kmer_length),
      automata(CompileSearches(strategy, shape, uses_kmers ? index.kmer_length : 0)) {}

size_t Plan::bytes() const {
  size_t total = sizeof(Plan);
  for (const Automaton& automaton : automata) {
    total += automaton.steps.capacity() * sizeof(Step) + automaton.masks.size() * sizeof(MoveMasks);
  }
  return total;
}

}  // namespace nearseq
