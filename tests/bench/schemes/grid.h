// Which scheme is fastest for each length, K and distance.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "tests/bench/schemes/workbench.h"

namespace nearseq {

inline constexpr std::array kGridLengths = {16, 20, 24, 32, 50, 75, 101, 150};
inline constexpr int kGridMostErrors = 6;

struct Timing {
  std::string scheme;
  double seconds = 0;  // For one query.
};

struct Cell {
  Distance distance;
  int k;
  int length;
  Timing chosen;   // By auto.
  Timing fastest;  // Of the named schemes and the scan.
  Timing papers;   // The fastest of the papers' schemes.
  Timing own;      // Its scheme is empty if it was not run.
};

// Measures every cell of one distance for about `seconds`, and prints a Markdown table as it goes.
// Throws if two schemes differ in their number of hits.
std::vector<Cell> MeasureGrid(Workbench& bench, Distance distance, double seconds);

void PrintSummary(const std::vector<Cell>& cells);

}  // namespace nearseq
