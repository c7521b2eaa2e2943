// The greedy design of Kucherov et al., section 5.
#pragma once

#include "absl/status/statusor.h"
#include "engine/scheme/scheme.h"

namespace nearseq {

// A complete scheme with the least critical string that there is. Fails with INVALID_ARGUMENT if
// there are too many error patterns.
absl::StatusOr<Scheme> DesignGreedily(int k, int parts);

}  // namespace nearseq
