// What a search costs this engine, for the planner and the designer.
#pragma once

#include <optional>
#include <vector>

#include "engine/scheme/engine_constants.h"
#include "engine/scheme/scheme.h"
#include "engine/scheme/strategy.h"
#include "engine/scheme/text_model.h"

namespace nearseq {

// Predictions for one query of one shape on one strand of one index. Costs are in loads of one
// prefetched cache line. Immutable and thread-safe.
class EngineModel {
 public:
  struct Estimate {
    double cost = 0;
    double nodes = 0;  // That chance gives.
    int switch_depth = 0;
    int horizon = 0;  // The bounds past this depth do not change the estimate.
  };

  EngineModel(Shape shape, const IndexSize& index, const EngineConstants& constants = {});

  // The estimate at the given switch depth, or else at the best. The parts add up to the shape's
  // length.
  [[nodiscard]] Estimate OfSearch(const Search& search, const Partition& parts,
                                  std::optional<int> switch_depth = std::nullopt) const;

  // The estimate at an early switch depth that is nearly as good as the best.
  [[nodiscard]] Estimate AtEarlySwitch(const Search& search, const Partition& parts) const;

  // Of a query whose searches share no nodes.
  [[nodiscard]] double Cost(const std::vector<Search>& searches, const Partition& parts) const;

  [[nodiscard]] double ScanCost() const;

 private:
  class Walk;

  Shape shape_;
  IndexSize index_;
  EngineConstants costs_;  // With the word's factor, and a candidate's whole cost.
  std::vector<TextLevel> levels_;

  // The new strings that a string's e-th error gives at its letter, and one letter later: a gap
  // looks like a mismatch until then.
  ByErrors branches_{};
  ByErrors late_branches_{};
};

}  // namespace nearseq
