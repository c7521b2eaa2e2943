// The numbers in the engine's cost model. `scheme_bench calibrate` fits them to measurements.
#pragma once

#include <array>

namespace nearseq {

// A share of all queries lies in a family of repeats. Each copy differs from such a query at a
// share of its letters.
struct RepeatFamily {
  double share;
  double copies_per_letter;  // Of the genome, on one strand.
  double divergence;
};

struct EngineConstants {
  // What the genome holds, fitted to human chromosome X.
  std::array<RepeatFamily, 4> families = {{
      {0.000852, 0.0145, 0.19},
      {0.658, 1.94e-06, 0.274},
      {0.0259, 6.31e-06, 0.0943},
      {0.024, 0.152, 0.552},
  }};

  // The distinct strings that a gap gives at a letter, next to the three of a mismatch.
  double gap_branches = 2.17;
  double turn_gain = 1.1;     // For each error, where a search under edit distance turns round.
  double repeat_gain = 1.14;  // For each error, the copies that gaps bring within reach.

  // What each step costs, in loads of one prefetched cache line.
  double query = 43;  // On each strand, whatever the strategy.
  double search = 10.4;
  double level = 0.252;     // Of a search that is still alive.
  double spelling = 0.923;  // A string that is too short for the k-mer table.
  double table_load = 3.64;
  double node = 1.35;
  double locate_step = 1;
  double candidate = 9.2;
  double edit_candidate = 27.3;  // On top of that,
  double edit_letter = 0.0123;   // and for each of its letters.

  // How much more a level, spelling and node cost with gaps, if the states fill 1, 2 or 3 words.
  std::array<double, 3> word_factors = {1.21, 1.4, 2.39};

  // For each letter of the genome, and under Hamming distance of the pattern that is compared.
  double hamming_scan = 0.000665;
  double short_edit_scan = 0.0415;
  double edit_scan = 0.0413;
};

}  // namespace nearseq
