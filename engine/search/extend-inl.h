// The walk's inner loops. Each takes one run of nodes, writes every possible child at `out` and
// steps past those that live, so nothing branches on the genome. Each returns the new `out`.
//
// Highway includes this file once for each kind of CPU, hence the unusual guard.
#if defined(NEARSEQ_EXTEND_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef NEARSEQ_EXTEND_INL_H
#undef NEARSEQ_EXTEND_INL_H
#else
#define NEARSEQ_EXTEND_INL_H
#endif

#include <array>
#include <span>
#include <type_traits>

#include "engine/search/frontier.h"
#include "engine/search/pattern.h"
#include "hwy/highway.h"

HWY_BEFORE_NAMESPACE();
namespace nearseq::HWY_NAMESPACE {

// The loops read this many nodes past their run, and prefetch for them.
inline constexpr size_t kPrefetchDistance = 32;

template <typename Word>
HWY_INLINE bool Any(const Word& states) {
  return states != Word{};
}

template <typename Word>
HWY_INLINE Word WithInsertions(const Step<Word>& step, Word states) {
  if constexpr (!std::is_same_v<Word, GaplessWord>) {
    for (int i = 0; i < step.most_insertions; ++i) {
      states |= (states & step.insertion) << (step.width + 1);
    }
  }
  return states;
}

// A step's transitions for one pattern and strand.
template <typename Word>
class Transitions {
 public:
  HWY_INLINE Transitions(const Step<Word>& step, const Pattern& pattern, bool minus)
      : deletion_(step.deletion), width_(step.width) {
    const SetPlanes letters = pattern.Load(step.towards_5p, step.first_letter);
#pragma GCC unroll 4
    for (int base = 0; base < kBaseCount; ++base) {
      const uint64_t band = minus ? letters[3 - base] : letters[base];
      const Word equal = InEachRow(step, band & ((uint64_t{1} << width_) - 1));
      match_[base] = step.match & equal;
      substitution_[base] = step.substitution & ~equal;
    }
  }

  // The states after reading `base`, before insertions.
  [[nodiscard]] HWY_INLINE Word After(const Word& states, int base) const {
    if constexpr (std::is_same_v<Word, GaplessWord>) {
      return (states & match_[base]) | (states & substitution_[base]) << 1;
    } else {
      return (states & match_[base]) | (states & substitution_[base]) << width_ |
             (states & deletion_) << (width_ - 1);
    }
  }

 private:
  static HWY_INLINE Word InEachRow(const Step<Word>& step, uint64_t band) {
    if constexpr (std::is_same_v<Word, WideWord>) {
      Word word;
      for (; band != 0; band &= band - 1) word |= step.rows << std::countr_zero(band);
      return word;
    } else {
      return step.rows * static_cast<Word>(band);
    }
  }

  std::array<Word, kBaseCount> match_;
  std::array<Word, kBaseCount> substitution_;
  Word deletion_;
  int width_;
};

// Adds a base to strings of `depth` bases that are known by their numbers alone.
template <typename Word>
HWY_INLINE Node<Word>* SpellNodes(std::span<const Node<Word>> nodes,
                                  const Transitions<Word>& transitions, int depth, bool leftward,
                                  Node<Word>* out) {
  const int string_shift = leftward ? 0 : 2;
  const Row base_unit = leftward ? Row{1} << 2 * depth : 1;
  for (const Node<Word>& next : nodes) {
    const Node<Word> node = next;  // A copy, as `out` could point at it for all the compiler knows.
#pragma GCC unroll 4
    for (int base = 0; base < kBaseCount; ++base) {
      const Word states = transitions.After(node.states, base);
      out->row = (node.row << string_shift) + base * base_unit;
      out->states = states;
      out += Any(states);
    }
  }
  return out;
}

template <typename Word>
HWY_INLINE void PrefetchKmer(const KmerEntry* kmers, const Node<Word>& node) {
  __builtin_prefetch(kmers + node.row);
  __builtin_prefetch(kmers + node.row + 1);
}

// Gives k-mers their rows.
template <typename Word>
HWY_INLINE Node<Word>* LookUpNodes(std::span<const Node<Word>> nodes, const KmerEntry* kmers,
                                   bool leftward, Node<Word>* out) {
  for (const Node<Word>& node : nodes) {
    PrefetchKmer(kmers, (&node)[kPrefetchDistance]);
    const KmerEntry entry = kmers[node.row];
    const Row count = kmers[node.row + 1].forward - entry.forward;
    *out = {leftward ? entry.forward : entry.reverse, leftward ? entry.reverse : entry.forward,
            count, node.states};
    out += count != 0;
  }
  return out;
}

struct Transform {
  const RankLine* lines;
  std::array<Row, kBaseCount> first_row;
};

template <typename Word>
HWY_INLINE void PrefetchLines(const RankLine* lines, const Node<Word>& node) {
  __builtin_prefetch(lines + node.row / RankLine::kRows);
  __builtin_prefetch(lines + (node.row + node.count) / RankLine::kRows);
}

// Adds a base to strings in the index. In the other transform a string's children share out its
// rows in the order of their bases, which keeps both ends of every string open to extension.
template <typename Word>
HWY_INLINE Node<Word>* ExtendNodes(std::span<const Node<Word>> nodes,
                                   const Transitions<Word>& transitions, const Transform& transform,
                                   Node<Word>* out) {
  for (const Node<Word>& next : nodes) {
    PrefetchLines(transform.lines, (&next)[kPrefetchDistance]);
    const Node<Word> node = next;
    const std::array<Row, kBaseCount> before = Ranks(transform.lines, node.row);
    const std::array<Row, kBaseCount> after = Ranks(transform.lines, node.row + node.count);
    Row other_row = node.other_row;
#pragma GCC unroll 4
    for (int base = 0; base < kBaseCount; ++base) {
      const Row count = after[base] - before[base];
      const Word states = transitions.After(node.states, base);
      *out = {transform.first_row[base] + before[base], other_row, count, states};
      out += (count != 0) & Any(states);
      other_row += count;
    }
  }
  return out;
}

}  // namespace nearseq::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
