// What a genome with repeats holds of the strings that a search enumerates.
#pragma once

#include <array>
#include <vector>

#include "engine/scheme/engine_constants.h"
#include "engine/scheme/strategy.h"
#include "engine/scheme/trie.h"

namespace nearseq {

// The means for one string, or summed over many. A string is *frequent* if it has too many
// occurrences to leave the index, and else *rare*.
struct Yield {
  double nodes = 0;
  double frequent_nodes = 0;
  double occurrences = 0;
  double rare_occurrences = 0;
  double newly_rare_occurrences = 0;  // Of a rare string whose parent is frequent.

  void Add(const Yield& other, double times) {
    nodes += other.nodes * times;
    frequent_nodes += other.frequent_nodes * times;
    occurrences += other.occurrences * times;
    rare_occurrences += other.rare_occurrences * times;
    newly_rare_occurrences += other.newly_rare_occurrences * times;
  }
};

// For the strings of one length. Chance treats them all alike. Repeats, and the place that the
// query comes from, add to that by a string's errors.
struct TextLevel {
  Yield chance;
  std::array<Yield, kMaxErrors + 1> repeats;

  // More newly rare occurrences, for a string whose last letter is an error.
  ByErrors split_off{};
};

// The strings that errors at given letters lead to, by their number, under the caps on each kind.
ByErrors Variants(const Shape& shape, const EngineConstants& constants);

// Levels 0, 1 and so on for one shard, until the pattern ends or only true matches are left.
std::vector<TextLevel> TextLevels(const Shape& shape, const IndexSize& index,
                                  const EngineConstants& constants);

}  // namespace nearseq
