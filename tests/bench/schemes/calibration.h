#pragma once

#include <span>

#include "engine/scheme/engine_constants.h"
#include "tests/bench/schemes/samples.h"
#include "tests/bench/schemes/workbench.h"

namespace nearseq {

// Fits the constants of the walk and the text to samples, and prints how far off the model is.
EngineConstants FitConstants(std::span<const SampleGroup> groups, const IndexSize& index);

// Measures, fits, and prints new values for engine/scheme/engine_constants.h.
void Calibrate(Workbench& bench);

}  // namespace nearseq
