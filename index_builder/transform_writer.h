#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engine/index/container_writer.h"
#include "engine/index/fm_index.h"
#include "index_builder/circle.h"
#include "index_builder/suffix.h"

namespace nearseq {

// Turns a circle's sorted suffixes into its rank lines and, for a forward circle, its samples, and
// writes them as it goes. The file must outlive it. Not thread-safe.
class TransformWriter {
 public:
  TransformWriter(ContainerWriter& file, uint32_t shard, Direction direction, uint32_t sample_step);

  // Takes the next rows.
  void Add(std::span<const Suffix> rows);

  // Call once, after the last row.
  void Finish();

 private:
  static constexpr uint64_t kHalfRows = RankLine::kRows / 2;

  void Fill(std::span<const Suffix> rows);
  void EndHalf();
  void Flush();

  ContainerWriter& file_;
  uint32_t shard_;
  bool forward_;
  uint64_t step_inverse_;
  uint64_t rows_ = 0;
  RankLine::Half half_{};  // The rows since the last multiple of 64.
  RankLine totals_{};      // Its counts are of the rows before those.
  std::vector<RankLine> lines_;
  std::vector<uint32_t> samples_;
};

}  // namespace nearseq
