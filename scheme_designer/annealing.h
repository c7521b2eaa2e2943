// Designs a scheme and its partition together, for the cost that the engine has.
#pragma once

#include <cstdint>

#include "absl/status/statusor.h"
#include "engine/scheme/scheme.h"
#include "engine/scheme/strategy.h"

namespace nearseq {

struct AnnealingProblem {
  Shape shape;
  IndexSize index;
  int parts = 1;  // At most the shape's length.
  int rounds = 20'000;
  uint32_t seed = 1;
};

// A complete scheme with its designed parts; the same one for the same problem. Fails with
// INVALID_ARGUMENT if there are too many error patterns.
absl::StatusOr<Scheme> DesignByAnnealing(const AnnealingProblem& problem);

}  // namespace nearseq
