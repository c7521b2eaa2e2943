#pragma once

#include <string>
#include <vector>

#include "tests/bench/schemes/grid.h"

namespace nearseq {

// An SVG with a panel for each distance, in which each cell has the colour of its fastest scheme.
std::string DrawGrid(const std::vector<Cell>& cells);

}  // namespace nearseq
