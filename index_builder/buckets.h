#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "index_builder/circle.h"
#include "index_builder/suffix.h"

namespace nearseq {

// Suffixes of a circle, grouped by their first few letters. Only the groups' sizes are kept: the
// suffixes of any run of buckets are found again by a pass over the circle, which must outlive it.
class Buckets {
 public:
  enum class Places : uint8_t { kAll, kMarked };  // Marked by the difference cover.

  static constexpr uint64_t kMostLetters = 8;

  Buckets(const Circle& circle, Places places, size_t threads);

  // How many first letters the suffixes of a bucket share.
  [[nodiscard]] uint64_t letters() const { return letters_; }

  [[nodiscard]] size_t count() const { return starts_.size() - 1; }

  // The number of suffixes in earlier buckets. Requires bucket <= count().
  [[nodiscard]] uint64_t start(size_t bucket) const { return starts_[bucket]; }

  [[nodiscard]] uint64_t size(size_t bucket) const { return start(bucket + 1) - start(bucket); }

  // Writes the suffixes of the buckets from `first` up to `last`, bucket by bucket, each keyed by
  // the letters after the shared ones.
  void Gather(size_t first, size_t last, std::span<Suffix> out) const;

 private:
  template <typename Visit>
  void Scan(size_t stretch, size_t first, size_t last, Visit visit) const;

  const Circle& circle_;
  Places places_;
  uint64_t letters_ = 1;
  std::vector<uint32_t> starts_;

  // For each thread's stretch of the circle and each bucket, where its suffixes go.
  std::vector<std::vector<uint32_t>> stretch_starts_;
};

}  // namespace nearseq
