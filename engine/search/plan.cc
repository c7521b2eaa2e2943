#include "engine/search/plan.h"

#include <utility>

namespace nearseq {

Plan::Plan(Strategy chosen, const Shape& shape, const IndexSize& index)
    : strategy(std::move(chosen)),
      // A search must not end on a string that is too short to look up.
      uses_kmers(shape.shortcuts && shape.length - shape.max_insertions >= index.kmer_length),
      automata(CompileSearches(strategy, shape, uses_kmers ? index.kmer_length : 0)) {}

size_t Plan::bytes() const {
  return std::visit(
      [](const auto& all) {
        size_t total = sizeof(Plan);
        for (const auto& one : all) total += one.steps.capacity() * sizeof(one.steps.front());
        return total;
      },
      automata);
}

}  // namespace nearseq
