#pragma once

#include <cstdint>

#include "absl/status/status.h"

namespace nearseq {

// A limit on the builder's memory, and how much of it is spoken for.
class MemoryBudget {
 public:
  // For the program itself and its buffers: spoken for from the start.
  static constexpr uint64_t kProgramBytes = uint64_t{32} << 20;

  explicit MemoryBudget(uint64_t limit) : limit_(limit) {}

  [[nodiscard]] MemoryBudget Without(uint64_t bytes) const {
    MemoryBudget rest = *this;
    rest.taken_ += bytes;
    return rest;
  }

  [[nodiscard]] uint64_t left() const { return limit_ > taken_ ? limit_ - taken_ : 0; }

  // ResourceExhausted, with the limit that would do, unless `bytes` more fit.
  [[nodiscard]] absl::Status Check(uint64_t bytes) const;

 private:
  uint64_t limit_;
  uint64_t taken_ = kProgramBytes;
};

}  // namespace nearseq
