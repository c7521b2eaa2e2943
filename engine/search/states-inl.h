// The moves of an automaton (see automaton.h) for a vector of nodes.
//
// Highway includes this file once for each kind of CPU, hence the unusual guard.
#if defined(NEARSEQ_STATES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef NEARSEQ_STATES_INL_H
#undef NEARSEQ_STATES_INL_H
#else
#define NEARSEQ_STATES_INL_H
#endif

#include <array>
#include <cstdint>

#include "engine/search/automaton.h"
#include "engine/search/frontier.h"
#include "engine/search/lanes-inl.h"
#include "engine/search/query_table.h"

HWY_BEFORE_NAMESPACE();
namespace nearseq::HWY_NAMESPACE {

// The kernels are compiled for each, so that the simpler ones pay for no loop and no gap.
enum class Form : uint8_t { kGapless, kOneLimb, kTwoLimbs, kLimbs };

// One step's moves on one strand.
template <Form kForm>
class StepMoves {
 public:
  static constexpr int kFixedLimbs = kForm == Form::kTwoLimbs ? 2 : 1;
  using States = std::array<Vector, kForm == Form::kLimbs ? kMostLimbs : kFixedLimbs>;

  HWY_INLINE StepMoves(const Run& run, const QueryTable& queries)
      : layout_(run.step->layout),
        most_insertions_(run.step->most_insertions),
        windows_(queries.windows(run.step->towards_5p, run.step->first_letter)),
        window_shift_(run.step->first_letter & 7),
        complement_(run.minus ? 3 : 0) {
    for (int limb = 0; limb < limbs(); ++limb) masks_[limb] = run.step->masks[limb];
  }

  [[nodiscard]] HWY_INLINE int limbs() const {
    return kForm == Form::kLimbs ? layout_.limbs : kFixedLimbs;
  }

  // Lanes past `count` have no state.
  HWY_INLINE void Load(Nodes nodes, size_t count, States& states) const {
    for (int limb = 0; limb < limbs(); ++limb) states[limb] = LoadFirst(nodes.states(limb), count);
  }

  // Writes the chosen nodes, and returns how many they are.
  HWY_INLINE size_t Store(Mask chosen, Vector rows, Vector tallies, const States& states,
                          Nodes out) const {
    StoreChosen(rows, chosen, out.rows());
    StoreChosen(tallies, chosen, out.tallies());
    for (int limb = 0; limb < limbs(); ++limb) StoreChosen(states[limb], chosen, out.states(limb));
    return hn::CountTrue(Tag(), chosen);
  }

  // Keeps in `kept` the states that `mask_of` gives for each limb. Returns who has any.
  template <typename MaskOf>
  HWY_INLINE Mask Filter(const States& states, MaskOf mask_of, States& kept) const {
    Vector any = All(0);
    for (int limb = 0; limb < limbs(); ++limb) {
      kept[limb] = hn::And(states[limb], All(mask_of(masks_[limb])));
      any = hn::Or(any, kept[limb]);
    }
    return NotZero(any);
  }

  HWY_INLINE void Insert(States& states) const {
    if constexpr (kForm != Form::kGapless) {
      for (int round = 0; round < most_insertions_; ++round) {
        Vector below = All(0);
        for (int limb = 0; limb < limbs(); ++limb) {
          const Vector moving =
              hn::ShiftLeft<1>(hn::And(states[limb], All(masks_[limb].insertion)));
          states[limb] = hn::Or(states[limb], Raise(moving, below));
          below = moving;
        }
      }
    }
  }

  // For each base, the states whose next letter matches it.
  [[nodiscard]] HWY_INLINE std::array<Vector, kBaseCount> Equal(Vector tallies) const {
    const Vector offsets = hn::ShiftLeft<3>(HighHalf(tallies));
    std::array<Vector, kBaseCount> equal = InWindow(Gather(windows_, offsets), 0);
    if constexpr (kForm == Form::kGapless) {
      ForEachBase([&](int base) HWY_ATTR { equal[base] = hn::Sub(All(0), equal[base]); });
      return equal;
    }
    for (int letter = 8; letter + 1 < layout_.width; letter += 8) {
      const auto more = InWindow(Gather(windows_ + letter / 4, offsets), letter);
      ForEachBase([&](int base) HWY_ATTR {
        equal[base] = hn::Or(equal[base], hn::ShiftLeftSame(more[base], letter));
      });
    }
    for (int rows = 1; rows < layout_.limb_rows; rows *= 2) {
      ForEachBase([&](int base) HWY_ATTR {
        equal[base] = hn::Or(equal[base], hn::ShiftLeftSame(equal[base], rows * layout_.width));
      });
    }
    return equal;
  }

  // The states after reading a base, before insertions. Returns who has any.
  HWY_INLINE Mask Read(const States& states, Vector equal, States& next) const {
    Vector any = All(0);
    Vector below = All(0);
    for (int limb = 0; limb < limbs(); ++limb) {
      const MoveMasks& masks = masks_[limb];
      Vector erring = hn::AndNot(equal, hn::And(states[limb], All(masks.substitution)));
      if constexpr (kForm != Form::kGapless) {
        erring = hn::Or(erring, hn::ShiftRight<1>(hn::And(states[limb], All(masks.deletion))));
      }
      next[limb] =
          hn::Or(hn::And(equal, hn::And(states[limb], All(masks.match))), Raise(erring, below));
      any = hn::Or(any, next[limb]);
      below = erring;
    }
    return NotZero(any);
  }

 private:
  // Moves the states of a limb up a row, with the top row of the limb below. Bits that land above
  // the top row are in no mask, and so fall away at the next move.
  [[nodiscard]] HWY_INLINE Vector Raise(Vector states, Vector below) const {
    if constexpr (kForm == Form::kGapless) return hn::ShiftLeft<1>(states);
    const Vector raised = hn::ShiftLeftSame(states, layout_.width);
    if constexpr (kForm == Form::kOneLimb) return raised;
    return hn::Or(raised, hn::ShiftRightSame(below, (layout_.limb_rows - 1) * layout_.width));
  }

  // Up to nine letters of the band, from the `first` on.
  [[nodiscard]] HWY_INLINE std::array<Vector, kBaseCount> InWindow(Vector window, int first) const {
    const int letters = kForm == Form::kGapless ? 1 : std::min(9, layout_.width - first);
    const auto of = [&](int base) HWY_ATTR {
      return hn::And(hn::ShiftRightSame(window, 16 * (base ^ complement_) + window_shift_),
                     All((uint64_t{1} << letters) - 1));
    };
    return {of(0), of(1), of(2), of(3)};
  }

  std::array<MoveMasks, std::tuple_size_v<States>> masks_;
  StateLayout layout_;
  int most_insertions_;
  const uint64_t* windows_;
  int window_shift_;
  int complement_;
};

}  // namespace nearseq::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
