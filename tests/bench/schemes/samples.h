// Measurements of many strategies, good and middling, for the cost model to be fitted to.
#pragma once

#include <vector>

#include "tests/bench/schemes/workbench.h"

namespace nearseq {

struct Sample {
  Strategy strategy;  // Its searches share no nodes, and need not be complete.
  Measurement measured;
};

// Strategies that ran on the same queries.
struct SampleGroup {
  Shape shape;
  std::vector<Sample> samples;
};

std::vector<SampleGroup> MeasureSamples(Workbench& bench);

}  // namespace nearseq
