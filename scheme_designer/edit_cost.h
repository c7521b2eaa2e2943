// The strings that a search enumerates under edit distance (Kucherov et al., section 3.1.2).
#pragma once

#include <vector>

#include "engine/scheme/random_text.h"
#include "engine/scheme/scheme.h"
#include "engine/scheme/trie.h"

namespace nearseq {

// The count by automaton takes time exponential in k squared.
inline constexpr int kMaxErrorsCountedByAutomaton = 2;

// The strings of length 1, 2 and so on that keep the search's automaton alive, as a mean over all
// patterns of `sigma` letters. Requires at most kMaxErrorsCountedByAutomaton errors.
std::vector<double> CountEditStrings(const Staircase& staircase, int sigma);

// The strings that occur in a random text, with every search counted on its own. Up to
// kMaxErrorsCountedByAutomaton they are counted by automaton, and above that estimated.
double ExpectedEditStrings(const Scheme& scheme, const Partition& parts, const RandomText& text);

// The estimate: the Hamming count, with as many ways to make an error at a letter as edit distance
// has distinct ones.
double EstimatedEditStrings(const Scheme& scheme, const Partition& parts, const RandomText& text);

}  // namespace nearseq
