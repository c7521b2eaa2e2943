// The chance that an enumerated string occurs in a random text (Kucherov et al., Lemma 1).
#pragma once

#include <span>
#include <vector>

#include "engine/scheme/trie.h"

namespace nearseq {

// A text, and patterns, of independent letters. Immutable.
class RandomText {
 public:
  // Of `sigma` equally likely letters, at least 2.
  RandomText(double length, int sigma);

  // Of letters with these frequencies, which are at least 2, positive, and add up to 1.
  RandomText(double length, std::span<const double> frequencies);

  [[nodiscard]] int sigma() const { return sigma_; }

  // The level past which no search of up to k errors, of either distance, finds anything to speak
  // of.
  [[nodiscard]] int Depth(int k) const;

  // The strings that occur, of those that are counted at levels 1, 2 and so on.
  [[nodiscard]] double Occurring(std::span<const ByErrors> strings) const;

 private:
  int sigma_;
  std::vector<ByErrors> presence_;  // At levels 1, 2 and so on.
};

}  // namespace nearseq
