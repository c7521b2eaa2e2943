#include "index_builder/memory_budget.h"

#include <unistd.h>

#include <algorithm>
#include <fstream>

#include "absl/strings/str_cat.h"

namespace nearseq {

absl::Status MemoryBudget::Check(uint64_t bytes) const {
  constexpr uint64_t kMebibyte = uint64_t{1} << 20;
  if (taken_ + bytes <= limit_) return absl::OkStatus();
  return absl::ResourceExhaustedError(
      absl::StrCat("the build needs at least ", (taken_ + bytes + kMebibyte - 1) / kMebibyte,
                   " MiB of memory, and the budget (--memory) is ", limit_ / kMebibyte, " MiB"));
}

uint64_t MachineMemory() {
  const auto physical = static_cast<uint64_t>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE));
  uint64_t limit = 0;
  if (std::ifstream("/sys/fs/cgroup/memory.max") >> limit) return std::min(limit, physical);
  return physical;
}

}  // namespace nearseq
