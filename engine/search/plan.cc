#include "engine/search/plan.h"

#include <utility>

#include "engine/scheme/alternatives.h"
#include "engine/search/adapter.h"

namespace nearseq {

Plan::Plan(Strategy chosen, const Shape& shape, const IndexSize& index)
    : strategy(std::move(chosen)),
      // A search must not end on a string that is too short to look up.
      uses_kmers(shape.shortcuts && shape.length - shape.max_insertions >= index.kmer_length),
      automata(CompileSearches(strategy, shape, uses_kmers ? index.kmer_length : 0)) {}

Plan Plan::Adaptive(Strategy chosen, const Shape& shape, const IndexSize& index) {
  Plan plan(std::move(chosen), shape, index);
  if (auto alternatives = AlternativesOf(plan.strategy, shape); !alternatives.empty()) {
    plan.choice = std::make_shared<const PlanChoice>(std::move(alternatives), shape, index);
  }
  return plan;
}

size_t Plan::bytes() const {
  size_t total = sizeof(Plan);
  for (const Automaton& automaton : automata) {
    total += automaton.steps.capacity() * sizeof(Step) + automaton.masks.size() * sizeof(MoveMasks);
  }
  return choice ? total * choice->size() : total;
}

}  // namespace nearseq
