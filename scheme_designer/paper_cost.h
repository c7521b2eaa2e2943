// The papers' measures of a scheme. Searches with one order count their common nodes once.
#pragma once

#include <vector>

#include "engine/scheme/random_text.h"
#include "engine/scheme/scheme.h"
#include "engine/scheme/trie.h"

namespace nearseq {

// FAMOUS's measure: the edges of all tries under Hamming distance.
double TrieEdges(const Scheme& scheme, const Partition& parts, int sigma);

// The measure of Kucherov et al.: the strings of those tries that occur in a random text.
double ExpectedStrings(const Scheme& scheme, const Partition& parts, const RandomText& text,
                       LowerBoundsAt reading = LowerBoundsAt::kPartStart);

// The greatest of the searches' upper bounds, in lexicographic order.
std::vector<int> CriticalString(const Scheme& scheme);

}  // namespace nearseq
