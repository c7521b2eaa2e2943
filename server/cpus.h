#pragma once

#include <cstddef>
#include <filesystem>

namespace nearseq::server {

// The CPUs that this process may use: the fewer of its affinity and its quota, rounded up.
size_t AvailableCpus();

// The tightest quota, in CPUs, of this process's control groups as /proc and /sys under `root` give
// them. Infinite if there is none.
double CpuQuota(const std::filesystem::path& root);

}  // namespace nearseq::server
