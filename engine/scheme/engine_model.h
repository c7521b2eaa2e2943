// What a search costs this engine, for the planner and the designer.
#pragma once

#include <array>
#include <vector>

#include "engine/scheme/scheme.h"
#include "engine/scheme/strategy.h"

namespace nearseq {

// Predictions for one query of one shape on one strand of one index. Costs are in loads of one
// prefetched cache line. Immutable and thread-safe.
class EngineModel {
 public:
  struct Estimate {
    double nodes = 0;
    double cost = 0;
    int switch_depth = 0;
  };

  EngineModel(Shape shape, const IndexSize& index);

  // The estimate at the search's best switch depth. The parts add up to the shape's length.
  [[nodiscard]] Estimate OfSearch(const Search& search, const Partition& parts) const;

  [[nodiscard]] double Cost(const std::vector<Search>& searches, const Partition& parts) const;

  [[nodiscard]] double ScanCost() const;

 private:
  using ByErrors = std::array<double, kMaxErrors + 1>;

  // What to expect of one string of some length in one shard: by chance, and on top of that from
  // repeats, which favour the strings with few errors.
  struct Level {
    double chance_presence = 0;
    double chance_occurrences = 0;
    ByErrors repeat_presence{};
    ByErrors repeat_occurrences{};
  };

  class Walk;

  Shape shape_;
  IndexSize index_;
  ByErrors branches_{};  // The new strings that a string's e-th error gives at each letter.
  std::vector<Level> levels_;
  double node_cost_;
  double verify_cost_;
  double candidate_cost_;
};

}  // namespace nearseq
