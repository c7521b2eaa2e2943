// The partition with the fewest expected strings.
#pragma once

#include "engine/scheme/random_text.h"
#include "engine/scheme/scheme.h"

namespace nearseq {

struct BestPartition {
  Partition parts;
  double expected = 0;  // As ExpectedStrings gives it.
  bool proven = true;   // False if there were too many parts to rule out every other partition.
};

// Requires length >= scheme.parts(). Takes some seconds at most.
BestPartition OptimalPartition(const Scheme& scheme, int length, const RandomText& text);

}  // namespace nearseq
