#pragma once

#include "tests/bench/schemes/workbench.h"

namespace nearseq {

// Measures many searches, fits the constants of engine/scheme/engine_constants.h to their
// times, nodes and candidates, and prints them with the errors before and after.
void Calibrate(Workbench& bench);

}  // namespace nearseq
