// Searches, compiled for one shape of query into bit-parallel automata.
//
// A search takes the pattern's letters in an order of its own, in *phases* that each go one way.
// After a string of `depth` bases, a state (e, d) says that some alignment within the search's
// bounds has taken depth + d letters with e errors. It is bit e * width + band + d of a word, so a
// substitution is a shift by width, a deletion by width - 1, and an insertion, which reads no base,
// by width + 1. Without gaps the band is 0 and the width 1. Searches with one order stand side by
// side in one word, and so share their nodes.
//
// The automaton is not reduced to the least error count: it follows every alignment. That is what
// makes lower bounds and caps lossless for edit distance. For the same reason a deletion between
// two parts always counts for the part on its 5' side, whichever is searched first.
#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <variant>
#include <vector>

#include "engine/index/fm_index.h"
#include "engine/scheme/strategy.h"

namespace nearseq {

// The words that hold sets of states, from the fastest to the roomiest.
using GaplessWord = uint32_t;
using NarrowWord = uint64_t;
using MediumWord = __uint128_t;
using WideWord = std::bitset<size_t{kMaxErrors + 1} * (2 * kMaxErrors + 1)>;

// What becomes of the strings of one depth in one phase. The next depth is the next step.
template <typename Word>
struct Step {
  // The states that can take each transition.
  Word match{};
  Word substitution{};
  Word deletion{};
  Word insertion{};
  Word turn{};    // Into the next phase, at `turn_offset` steps from this one.
  Word accept{};  // Out of the search: the whole pattern is taken.

  Word rows{};  // The lowest bit of each row of states.
  int32_t turn_offset = 0;

  // A string with at most this many occurrences leaves the index for the text.
  Row few = 0;

  // Where the letter that the states with d = -band take next stands in the pattern, which is
  // reversed if the phase goes towards the 5' end.
  int16_t first_letter = 0;

  // For a plus and a minus occurrence of the string: its position less its candidate's start.
  std::array<int16_t, 2> lead{};

  uint16_t depth = 0;
  uint8_t phase = 0;
  bool towards_5p = false;
  uint8_t width = 1;
  uint8_t most_insertions = 0;  // In a row.
};

template <typename Word>
struct Automaton {
  std::vector<Step<Word>> steps;
  Word start{};

  // The step and states after the first letters that allow no error, up to the k-mer length.
  uint32_t skip_step = 0;
  Word skip_states{};
};

template <typename Word>
using Automata = std::vector<Automaton<Word>>;

using AnyAutomata = std::variant<Automata<GaplessWord>, Automata<NarrowWord>, Automata<MediumWord>,
                                 Automata<WideWord>>;

// The automata of a strategy's searches, in the smallest word that holds them. `kmer_length` is 0
// if the k-mer table is not used.
AnyAutomata CompileSearches(const Strategy& strategy, const Shape& shape, int kmer_length);

}  // namespace nearseq
