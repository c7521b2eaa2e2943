#include "machine/resources.h"

#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <limits>
#include <sstream>
#include <string>
#include <thread>

namespace nearseq {
namespace {

namespace fs = std::filesystem;

constexpr double kNoQuota = std::numeric_limits<double>::infinity();

// Without a quota, version 2 of control groups says "max" and version 1 says -1.
double CpusOf(const fs::path& group) {
  double time = 0;
  double period = 0;
  if (!(std::ifstream(group / "cpu.max") >> time >> period)) {
    std::ifstream(group / "cpu.cfs_quota_us") >> time;
    std::ifstream(group / "cpu.cfs_period_us") >> period;
  }
  return time > 0 && period > 0 ? time / period : kNoQuota;
}

// Without a quota, version 2 says "max" and version 1 more than any machine has.
double BytesOf(const fs::path& group) {
  for (const char* file : {"memory.max", "memory.limit_in_bytes"}) {
    if (double bytes = 0; std::ifstream(group / file) >> bytes) return bytes;
  }
  return kNoQuota;
}

// The least quota of the process's groups and their parents. Version 2 has one tree of groups, and
// version 1 one for each controller. In a container the top of a tree is the container's group.
double Tightest(const fs::path& root, const std::string& controller,
                double (*quota_of)(const fs::path&)) {
  const fs::path top = root / "sys/fs/cgroup";
  double quota = std::min(quota_of(top), quota_of(top / controller));
  std::ifstream memberships(root / "proc/self/cgroup");
  for (std::string line; std::getline(memberships, line);) {
    std::istringstream fields(line.substr(line.find(':') + 1));  // CONTROLLER,...:/PATH
    std::string controllers;
    std::string path;
    if (!std::getline(fields, controllers, ':') || !std::getline(fields, path)) continue;
    const bool listed = ("," + controllers + ",").find("," + controller + ",") != std::string::npos;
    if (!listed && !controllers.empty()) continue;
    fs::path group = listed ? top / controller : top;
    for (const fs::path& part : fs::path(path).relative_path()) {
      quota = std::min(quota, quota_of(group /= part));
    }
  }
  return quota;
}

}  // namespace

double CpuQuota(const fs::path& root) { return Tightest(root, "cpu", CpusOf); }

double MemoryQuota(const fs::path& root) { return Tightest(root, "memory", BytesOf); }

size_t AvailableCpus() {
  cpu_set_t allowed;
  const double cpus = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                          ? static_cast<double>(CPU_COUNT(&allowed))
                          : std::thread::hardware_concurrency();
  return static_cast<size_t>(std::max(1.0, std::min(cpus, std::ceil(CpuQuota("/")))));
}

uint64_t AvailableMemory() {
  const auto physical = static_cast<double>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE));
  return static_cast<uint64_t>(std::min(physical, MemoryQuota("/")));
}

}  // namespace nearseq
