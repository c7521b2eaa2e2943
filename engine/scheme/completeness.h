// Whether a scheme finds every match.
#pragma once

#include <cstddef>
#include <vector>

#include "absl/status/status.h"
#include "engine/scheme/scheme.h"

namespace nearseq {

// The number of errors in each part.
using ErrorPattern = std::vector<int>;

bool Covers(const Search& search, const ErrorPattern& pattern);

// Up to `limit` patterns of 0 to scheme.k errors that no search covers, sorted; none if the scheme
// is complete. A scheme without searches is not allowed.
std::vector<ErrorPattern> UncoveredPatterns(const Scheme& scheme, size_t limit);

// Every pattern of 0 to k errors in `parts` parts, sorted.
std::vector<ErrorPattern> AllPatterns(int parts, int k);

// INVALID_ARGUMENT, with an uncovered pattern, unless the scheme is complete.
absl::Status CheckComplete(const Scheme& scheme);

}  // namespace nearseq
