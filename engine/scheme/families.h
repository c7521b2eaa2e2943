// The schemes that a rule gives for every k.
#pragma once

#include <vector>

#include "engine/scheme/scheme.h"

namespace nearseq {

// The forms of backtracking, pigeonhole, pigeonhole-weighted, suffix-filter and 01star0 for `k`
// errors. The first form under each name is the one that its paper describes.
std::vector<Scheme> GeneralSchemes(int k);

}  // namespace nearseq
