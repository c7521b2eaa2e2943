// The kernels are compiled for several kinds of CPU, and the best that can run is used.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace nearseq {

// The kernel sets that this CPU can run, best first and "portable" last.
std::vector<std::string> CpuPaths();

// Makes the whole process use one of them; false if it is none. Call it while nothing searches.
bool UseCpuPath(std::string_view name);

}  // namespace nearseq
