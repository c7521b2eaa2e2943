// How much of the machine this process may use, in a container, a service or a cluster's job too.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>

namespace nearseq {

// The fewer of the CPUs of its affinity and its quota, rounded up.
size_t AvailableCpus();

// In bytes: the lesser of the machine's memory and its quota.
uint64_t AvailableMemory();

// The tightest limit, in CPUs or bytes, of this process's control groups as /proc and /sys under
// `root` give them. Infinite if there is none.
double CpuQuota(const std::filesystem::path& root);
double MemoryQuota(const std::filesystem::path& root);

}  // namespace nearseq
