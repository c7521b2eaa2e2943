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
      {0.00147, 0.00536, 0.173},
      {0.238, 2.17e-06, 0.204},
      {0.0365, 8.11e-07, 0.0562},
      {0.0131, 0.116, 0.491},
  }};

  // The distinct strings that a gap gives at a letter, next to the three of a mismatch.
  double gap_branches = 2.31;
  double turn_gain = 1.34;    // For each error, where a search under edit distance turns round.
  double repeat_gain = 1.29;  // For each error, the copies that gaps bring within reach.

  // What each step costs, in loads of one prefetched cache line.
  double query = 15;  // On each strand, whatever the strategy.
  double search = 25;
  double level = 1.2;     // Of a search that is still alive.
  double spelling = 0.7;  // A string that is too short for the k-mer table.
  double table_load = 3.4;
  double node = 2;
  double locate_step = 1;
  double candidate = 14;
  double edit_candidate = 11;  // On top of that,
  double edit_letter = 0.02;   // and for each of its letters.

  // How much more a level, spelling and node cost if the states fill a word of 64, 128 or more
  // bits.
  std::array<double, 3> word_factors = {1.37, 1.99, 47.2};

  // For each letter of the genome, and under Hamming distance of the pattern that is compared.
  double hamming_scan = 0.0004;
  double short_edit_scan = 0.025;
  double edit_scan = 0.03;
};

}  // namespace nearseq
