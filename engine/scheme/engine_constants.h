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
      {1.25e-05, 0.0168, 0.0765, 0.204},
      {0.0225, 0.00291, 0.272, 0.784},
      {0.0331, 6.88e-05, 0.12, 0.16},
      {0.026, 3.52e-05, 0.169, 7.75},
      {0.183, 0.003, 0.473, 2.53},
  }};
  double gap_share = 0.101;   // Of the differences between copies.
  double twins = 1.27;        // How often a gap at a turn finds a copy once more.
  double twin_spread = 2.67;  // The strings that those copies spread over, for one before.

  double agreement = 0.2573;  // The chance that two unrelated letters are equal.
  double clumping = 1.96;     // The squared relative spread of what chance gives a string.

  double gap_branches = 3.55;   // The strings that gaps give at a letter; a mismatch gives 3.
  double turn_branches = 1.03;  // The strings that a gap gives at a turn.
};

// What each step costs, in loads of one prefetched cache line.
struct StepCosts {
  double query = 34.6;  // On each strand, whatever the strategy.
  double search = 0.402;
  double spelling = 0.463;  // A string that is too short for the k-mer table.
  double table_load = 3.13;
  double node = 1.65;
  double level = 0.235;  // Of a search that is still alive.

  // How much more a spelling, node and level cost with gaps, if the states fill 1, 2 or 3 limbs.
  std::array<double, 3> limb_factors = {1.13, 1.59, 2.21};

  double candidate = 0.561;     // Locating it,
  double locate_step = 1;       // and for each step to a sample.
  double verification = 3.56;   // Of a candidate that left the index early,
  double band = 1.74;           // on top of that with gaps,
  double band_letter = 0.0402;  // and for each of its letters.

  // For each letter of the genome, and under Hamming distance of the pattern that is compared.
  double hamming_scan = 0.000482;
  double short_edit_scan = 0.0405;
  double edit_scan = 0.0406;
  double scan_hit = 6.43;  // What a hit costs more than after a walk.
};

struct EngineConstants {
  TextConstants text;
  StepCosts costs;
};

}  // namespace nearseq
