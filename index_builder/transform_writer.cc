#include "index_builder/transform_writer.h"

#include <algorithm>
#include <bit>

#include "engine/index/genome_format.h"

namespace nearseq {
namespace {

constexpr size_t kBufferedLines = 8192;

}  // namespace

TransformWriter::TransformWriter(ContainerWriter& file, uint32_t shard, Direction direction,
                                 uint32_t sample_step)
    : file_(file),
      shard_(shard),
      forward_(direction == Direction::kForward),
      step_inverse_(~uint64_t{0} / sample_step + 1) {}

void TransformWriter::Add(std::span<const Suffix> rows) {
  while (!rows.empty()) {
    const size_t count = std::min<size_t>(rows.size(), kHalfRows - rows_ % kHalfRows);
    Fill(rows.first(count));
    rows = rows.subspan(count);
    if (rows_ % kHalfRows == 0) EndHalf();
  }
}

void TransformWriter::Finish() {
  do {
    rows_ += kHalfRows - rows_ % kHalfRows;
    EndHalf();
  } while (rows_ % RankLine::kRows != 0);
  Flush();
}

void TransformWriter::Fill(std::span<const Suffix> rows) {
  RankLine::Half bits{};
  for (size_t i = rows.size(); i-- > 0;) {
    // Lemire, Kaser and Kurz's test for a multiple of the step, which needs no division.
    const bool marked = PlaceOf(rows[i]) * step_inverse_ <= step_inverse_ - 1;
    bits.low = 2 * bits.low + (LetterBefore(rows[i]) & 1);
    bits.high = 2 * bits.high + (LetterBefore(rows[i]) >> 1);
    bits.mark = 2 * bits.mark + static_cast<uint64_t>(marked);
  }
  if (!forward_) bits.mark = 0;
  for (uint64_t marks = bits.mark; marks != 0; marks &= marks - 1) {
    samples_.push_back(static_cast<uint32_t>(PlaceOf(rows[std::countr_zero(marks)])));
  }
  half_.low |= bits.low << rows_ % kHalfRows;
  half_.high |= bits.high << rows_ % kHalfRows;
  half_.mark |= bits.mark << rows_ % kHalfRows;
  rows_ += rows.size();
}

void TransformWriter::EndHalf() {
  totals_.low_count += std::popcount(half_.low);
  totals_.high_count += std::popcount(half_.high);
  totals_.both_count += std::popcount(half_.low & half_.high);
  totals_.mark_count += std::popcount(half_.mark);
  if (rows_ % RankLine::kRows != 0) {
    lines_.emplace_back(totals_).halves[0] = half_;
  } else {
    lines_.back().halves[1] = half_;
    if (lines_.size() == kBufferedLines) Flush();
  }
  half_ = {};
}

void TransformWriter::Flush() {
  file_.Append({forward_ ? kForwardTag : kReverseTag, shard_}, lines_);
  file_.Append({kSamplesTag, shard_}, samples_);
  lines_.clear();
  samples_.clear();
}

}  // namespace nearseq
