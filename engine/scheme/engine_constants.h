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
  double branches;  // The strings that copies spread over where they differ at one letter.
};

// What a genome holds of the strings near a query that comes from it. Fitted to human chromosome X.
struct TextConstants {
  std::array<RepeatFamily, 5> families = {{
      {1.48e-05, 0.0213, 0.0746, 0.193},
      {0.0267, 0.00233, 0.27, 0.729},
      {0.0378, 8.19e-05, 0.128, 0.149},
      {0.0235, 2.33e-05, 0.142, 5.89},
      {0.191, 0.00195, 0.461, 3.33},
  }};
  double gap_share = 0.12;    // Of the differences between copies.
  double twins = 0.61;        // How often a gap at a turn finds a copy once more.
  double twin_spread = 5.62;  // The strings that those copies spread over, for one before.

  double agreement = 0.2607;  // The chance that two unrelated letters are equal.
  double clumping =
      2.58;  // The variance of a string's chance occurrences, over their mean squared.

  double gap_branches =
      3.46;  // The strings that gaps give at a letter, beside the 3 of a mismatch.
  double turn_branches = 1.33;  // The strings that a gap gives at a turn.
};

// What each step costs, in loads of one prefetched cache line.
struct StepCosts {
  double query = 34.5;  // On each strand, whatever the strategy.
  double search = 0.42;
  double spelling = 0.384;  // A string that is too short for the k-mer table.
  double table_load = 3.7;
  double node = 1.62;
  double level = 0.226;  // Of a search that is still alive.

  // How much more a spelling, node and level cost with gaps, if the states fill 1, 2 or 3 limbs.
  std::array<double, 3> limb_factors = {1.14, 1.61, 2.16};

  double candidate = 0.761;     // Locating it,
  double locate_step = 1;       // and for each step to a sample.
  double verification = 3.33;   // Of a candidate that left the index early,
  double band = 1.48;           // on top of that with gaps,
  double band_letter = 0.0316;  // and for each of its letters.

  // For each letter of the genome, and under Hamming distance of the pattern that is compared.
  double hamming_scan = 0.000564;
  double short_edit_scan = 0.0396;
  double edit_scan = 0.0399;
};

struct EngineConstants {
  TextConstants text;
  StepCosts costs;
};

}  // namespace nearseq
