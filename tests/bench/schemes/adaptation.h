#pragma once

#include "tests/bench/schemes/workbench.h"

namespace nearseq {

// Prints a Markdown table of what adapting a plan to each read saves.
void MeasureAdaptation(Workbench& bench);

}  // namespace nearseq
