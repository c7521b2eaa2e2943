// Searches, compiled for one shape of query into bit-parallel automata.
//
// A search takes the pattern's letters in an order of its own, in *phases* that each go one way.
// After a string of `depth` bases, a state (e, d) says that some alignment within the search's
// bounds has taken depth + d letters with e errors. The states with one e are a *row* of bits, from
// d = -band to band. So a substitution moves a state up a row, a deletion up and one bit down, and
// an insertion, which reads no base, up and one bit up. Rows are packed into 64-bit *limbs*; up to
// four edits need only one. Searches with one order that fit one limb together share their nodes.
//
// The automaton is not reduced to the least error count: it follows every alignment. That is what
// makes lower bounds and caps lossless for edit distance. For the same reason a deletion between
// two parts always counts for the part on its 5' side, whichever is searched first.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "engine/index/fm_index.h"
#include "engine/scheme/strategy.h"

namespace nearseq {

inline constexpr int kMostLimbs = kMaxErrors + 1;

struct StateLayout {
  uint8_t width = 1;      // Of a row: 2 * band + 1.
  uint8_t limb_rows = 1;  // The rows in a limb.
  uint8_t limbs = 1;
};

// The states of one limb that can make each move.
struct MoveMasks {
  uint64_t match = 0;
  uint64_t substitution = 0;
  uint64_t deletion = 0;
  uint64_t insertion = 0;
  uint64_t turn = 0;    // Into the next phase.
  uint64_t accept = 0;  // Out of the search: the whole pattern is taken.
  uint64_t leave = 0;   // Out of the index, if the string has few occurrences.
};

// What becomes of the strings of one depth in one phase. The next depth is the next step.
struct Step {
  const MoveMasks* masks = nullptr;  // For each limb.
  const Step* after_turn = nullptr;  // Null if no state can turn.

  // A string with at most this many occurrences, and a state that may leave, goes to the text.
  Row few = 0;

  // Where the letter that the states with d = -band take next stands in the pattern, which is
  // reversed if the phase goes towards the 5' end.
  int16_t first_letter = 0;

  // For a plus and a minus occurrence of the string: its position less its candidate's start.
  std::array<int16_t, 2> lead{};

  uint16_t depth = 0;
  uint8_t phase = 0;
  bool towards_5p = false;
  uint8_t most_insertions = 0;  // One after another.
  StateLayout layout;
};

// A step, and the states of the first limb in which a search gets there.
struct Entry {
  const Step* step = nullptr;
  uint64_t states = 0;
};

// Its parts point at each other, so it can be moved and not copied.
struct Automaton {
  Automaton() = default;
  Automaton(Automaton&&) = default;
  Automaton& operator=(Automaton&&) = default;
  ~Automaton() = default;

  std::vector<Step> steps;
  std::vector<MoveMasks> masks;
  Entry start;
  Entry skip;  // After the first letters that allow no error, up to the k-mer length.
};

// The automata of a strategy's searches. `kmer_length` is 0 if the k-mer table is not used.
std::vector<Automaton> CompileSearches(const Strategy& strategy, const Shape& shape,
                                       int kmer_length);

}  // namespace nearseq
