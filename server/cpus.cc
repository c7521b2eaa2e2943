#include "server/cpus.h"

#include <sched.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <limits>
#include <string>
#include <thread>

namespace nearseq::server {
namespace {

namespace fs = std::filesystem;

constexpr double kNoQuota = std::numeric_limits<double>::infinity();

// One control group's quota, in CPUs. Without one, version 2 says "max" and version 1 says -1.
double QuotaOf(const fs::path& group) {
  double time = 0;
  double period = 0;
  if (!(std::ifstream(group / "cpu.max") >> time >> period)) {
    std::ifstream(group / "cpu.cfs_quota_us") >> time;
    std::ifstream(group / "cpu.cfs_period_us") >> period;
  }
  return time > 0 && period > 0 ? time / period : kNoQuota;
}

}  // namespace

double CpuQuota(const fs::path& root) {
  const fs::path groups = root / "sys/fs/cgroup";
  double quota = std::min(QuotaOf(groups), QuotaOf(groups / "cpu"));
  std::ifstream memberships(root / "proc/self/cgroup");
  for (std::string line; std::getline(memberships, line);) {
    if (!line.starts_with("0::/")) continue;
    fs::path group = groups;
    for (const fs::path& part : fs::path(line.substr(4))) {
      quota = std::min(quota, QuotaOf(group /= part));
    }
  }
  return quota;
}

size_t AvailableCpus() {
  cpu_set_t allowed;
  const double cpus = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                          ? static_cast<double>(CPU_COUNT(&allowed))
                          : std::thread::hardware_concurrency();
  return static_cast<size_t>(std::max(1.0, std::min(cpus, std::ceil(CpuQuota("/")))));
}

}  // namespace nearseq::server
