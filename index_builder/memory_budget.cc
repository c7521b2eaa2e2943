#include "index_builder/memory_budget.h"

#include "absl/strings/str_cat.h"

namespace nearseq {

absl::Status MemoryBudget::Check(uint64_t bytes) const {
  constexpr uint64_t kMebibyte = uint64_t{1} << 20;
  if (taken_ + bytes <= limit_) return absl::OkStatus();
  return absl::ResourceExhaustedError(
      absl::StrCat("the build needs at least ", (taken_ + bytes + kMebibyte - 1) / kMebibyte,
                   " MiB of memory, and the budget (--memory) is ", limit_ / kMebibyte, " MiB"));
}

}  // namespace nearseq
