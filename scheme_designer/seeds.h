// How selective the 01*0 seeds of Vroland et al. are. A partition has k + 2 parts.
#pragma once

#include "engine/scheme/scheme.h"

namespace nearseq {

// Lemma 3: an upper bound on the seed's occurrences in a random text, under edit distance.
double SeedOccurrences(const Partition& parts, int sigma, double text_length);

// Lemma 5: the words of the pattern's length that hold the seed, under Hamming distance.
double SeedWords(const Partition& parts, int sigma);

}  // namespace nearseq
