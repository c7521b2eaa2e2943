// What a search costs this engine, for the planner and the designer.
#pragma once

#include <vector>

#include "engine/scheme/engine_constants.h"
#include "engine/scheme/population.h"
#include "engine/scheme/scheme.h"
#include "engine/scheme/strategy.h"

namespace nearseq {

// Predictions for one query of one shape on one strand of one index. Costs are in loads of one
// prefetched cache line. Immutable and thread-safe.
class EngineModel {
 public:
  struct Estimate {
    double cost = 0;
    double nodes = 0;
    int switch_depth = 0;
    int horizon = 0;  // The bounds past this depth do not change the estimate.
  };

  EngineModel(Shape shape, const IndexSize& index, const EngineConstants& constants = {});

  // The parts add up to the shape's length.
  [[nodiscard]] Estimate OfSearch(const Search& search, const Partition& parts,
                                  int switch_depth) const;

  // At a switch depth that suits most searches: a few letters after chance strings become unique.
  [[nodiscard]] Estimate OfSearch(const Search& search, const Partition& parts) const {
    return OfSearch(search, parts, usual_switch_);
  }

  [[nodiscard]] Estimate AtBestSwitch(const Search& search, const Partition& parts) const;

  // Of a query whose searches share no nodes, at the usual switch depth.
  [[nodiscard]] double Cost(const std::vector<Search>& searches, const Partition& parts) const;

  [[nodiscard]] double ScanCost() const;

 private:
  class Walk;

  Shape shape_;
  IndexSize index_;
  StepCosts costs_;  // For this shape and index.
  TextModel text_;
  int usual_switch_;
};

}  // namespace nearseq
