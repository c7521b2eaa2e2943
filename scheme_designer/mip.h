// The scheme with the fewest trie edges, by the mixed integer program of FAMOUS (Kianfar et al.).
#pragma once

#include "absl/status/statusor.h"
#include "engine/scheme/scheme.h"

namespace nearseq {

struct MipProblem {
  int k = 0;
  int parts = 1;
  int part_length = 1;  // The program knows only equal parts.
  int most_searches = 3;
  int sigma = 4;
  double seconds = 60;
};

struct MipResult {
  Scheme scheme;
  bool optimal = false;  // False if the time ran out first.
};

// The best complete scheme found, which is backtracking at worst. Fails with INVALID_ARGUMENT if
// the program would be too large.
absl::StatusOr<MipResult> DesignByMip(const MipProblem& problem);

}  // namespace nearseq
