#pragma once

#include "tests/bench/schemes/workbench.h"

namespace nearseq {

// Measures many strategies, and prints the values for engine/scheme/engine_constants.h that fit.
void Calibrate(Workbench& bench);

}  // namespace nearseq
