#pragma once

#include "tests/bench/schemes/workbench.h"

namespace nearseq {

// Repeats the papers' experiments, without shortcuts, and prints them beside the papers' figures.
void RepeatPapers(Workbench& bench);

}  // namespace nearseq
