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
      {0.000812, 0.0127, 0.185},
      {0.269, 2.1e-06, 0.239},
      {0.0379, 2.09e-06, 0.0646},
      {0.0145, 0.129, 0.506},
  }};

  // The distinct strings that a gap gives at a letter, next to the three of a mismatch.
  double gap_branches = 2.17;
  double turn_gain = 1.35;    // For each error, where a search under edit distance turns round.
  double repeat_gain = 1.23;  // For each error, the copies that gaps bring within reach.

  // What each step costs, in loads of one prefetched cache line.
  double query = 41.2;  // On each strand, whatever the strategy.
  double search = 20.1;
  double level = 0.526;    // Of a search that is still alive.
  double spelling = 1.48;  // A string that is too short for the k-mer table.
  double table_load = 4.79;
  double node = 1.98;
  double locate_step = 1;
  double candidate = 14.5;
  double edit_candidate = 21.8;  // On top of that,
  double edit_letter = 0.0165;   // and for each of its letters.

  // How much more a level, spelling and node cost with gaps, if the states fill 1, 2 or 3 words.
  std::array<double, 3> word_factors = {1.44, 2.12, 7.54};

  // For each letter of the genome, and under Hamming distance of the pattern that is compared.
  double hamming_scan = 0.000579;
  double short_edit_scan = 0.0398;
  double edit_scan = 0.041;
};

}  // namespace nearseq
