// Other ways to run a strategy, for reads that lie partly in a repeat.
#pragma once

#include <vector>

#include "engine/scheme/strategy.h"

namespace nearseq {

// The strategy and its mirror image, each also with longer parts in one stretch of the pattern. The
// first is `strategy` itself, and all keep its predictions. Empty for the shapes where choosing
// among them takes more time than it saves.
std::vector<Strategy> AlternativesOf(const Strategy& strategy, const Shape& shape);

}  // namespace nearseq
