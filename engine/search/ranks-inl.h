// Ranks in a transform for a vector of rows, one cache line a row.
//
// Highway includes this file once for each kind of CPU, hence the unusual guard.
#if defined(NEARSEQ_RANKS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef NEARSEQ_RANKS_INL_H
#undef NEARSEQ_RANKS_INL_H
#else
#define NEARSEQ_RANKS_INL_H
#endif

#include <array>
#include <cstddef>
#include <cstdint>

#include "engine/dna/letters.h"
#include "engine/dna/prefetch.h"
#include "engine/index/fm_index.h"
#include "engine/search/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nearseq::HWY_NAMESPACE {

// How many rows before their use lines are prefetched.
inline constexpr size_t kPrefetchDistance = 64;

HWY_INLINE void PrefetchRow(const RankLine* lines, Row row) {
  PrefetchLine(lines + row / RankLine::kRows);
}

// The lines of some rows. See RankLine.
class RowLines {
 public:
  HWY_INLINE RowLines(const RankLine* lines, Vector rows) : lines_(lines) {
    Aim(rows);
    Load();
  }

  // Goes on to other rows. Most intervals lie within half a line, and then nothing is loaded.
  HWY_INLINE void MoveTo(Vector rows) {
    const bool same_halves = hn::AllFalse(Tag(), NotZero(hn::ShiftRight<6>(hn::Xor(rows, rows_))));
    Aim(rows);
    if (!same_halves) Load();
  }

  // The earlier rows that hold each base.
  [[nodiscard]] HWY_INLINE std::array<Vector, kBaseCount> Ranks() const {
    const Vector low = Rank(LowHalf(low_and_high_), low_);
    const Vector high = Rank(HighHalf(low_and_high_), high_);
    const Vector both = Rank(LowHalf(both_and_marks_), hn::And(low_, high_));
    const Vector only_low = hn::Sub(low, both);
    return {hn::Sub(hn::Sub(rows_, high), only_low), only_low, hn::Sub(high, both), both};
  }

  // For each row, the one of `values` that belongs to its base.
  [[nodiscard]] HWY_INLINE Vector ByBase(const std::array<Vector, kBaseCount>& values) const {
    const Mask low = hn::TestBit(low_, bit_);
    return hn::IfThenElse(hn::TestBit(high_, bit_), hn::IfThenElse(low, values[3], values[2]),
                          hn::IfThenElse(low, values[1], values[0]));
  }

  // Which rows are marked, and how many earlier ones are.
  HWY_INLINE Mask Marks(Vector& rank) const {
    const Vector marks = Gather(&lines_->halves[0].mark, half_);
    rank = Rank(HighHalf(both_and_marks_), marks);
    return hn::TestBit(marks, bit_);
  }

 private:
  HWY_INLINE void Aim(Vector rows) {
    rows_ = rows;
    upper_ = hn::TestBit(rows, All(64));
    bit_ = All(1) << hn::And(rows, All(63));
    between_ = hn::IfThenElse(upper_, hn::Sub(bit_, All(1)), hn::Sub(All(0), bit_));
  }

  HWY_INLINE void Load() {
    const Vector line = hn::ShiftLeft<6>(hn::ShiftRight<7>(rows_));
    half_ = hn::Add(line, hn::IfThenElseZero(upper_, All(sizeof(RankLine::Half))));
    low_ = Gather(&lines_->halves[0].low, half_);
    high_ = Gather(&lines_->halves[0].high, half_);
    low_and_high_ = Gather(&lines_->low_count, line);
    both_and_marks_ = Gather(&lines_->both_count, line);
  }

  [[nodiscard]] HWY_INLINE Vector Rank(Vector at_middle, Vector bits) const {
    const Vector count = hn::PopulationCount(hn::And(bits, between_));
    return hn::IfThenElse(upper_, hn::Add(at_middle, count), hn::Sub(at_middle, count));
  }

  const RankLine* lines_;
  Vector rows_;
  Mask upper_;
  Vector bit_;
  Vector half_;
  Vector between_;  // The rows from each row to its line's middle.
  Vector low_;
  Vector high_;
  Vector low_and_high_;
  Vector both_and_marks_;
};

}  // namespace nearseq::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
