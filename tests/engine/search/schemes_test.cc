// Every scheme gives the oracle's hits.
#include <algorithm>

#include "tests/engine/search/dice.h"

namespace nearseq {
namespace {

// Every form for one k, with a random partition, with and without shortcuts.
void AddForms(Dice& dice, int length, Trial& trial) {
  length += static_cast<int>(trial.options.pam.size() + trial.options.pam5.size());
  trial.ways.clear();
  for (const Scheme& scheme : BuiltInSchemes().ForErrors(trial.options.k)) {
    for (const bool shortcuts : {true, false}) {
      Way way = dice.AnyWay(std::string(kAutoScheme));
      way.shortcuts = shortcuts;
      way.limits.most_candidates = 1'000'000'000;
      way.strategy = dice.AnyStrategy(scheme, length);
      trial.ways.push_back(way);
    }
  }
}

int MostParts(int k) {
  return std::ranges::max(BuiltInSchemes().ForErrors(k), {}, &Scheme::parts).parts();
}

TEST(Schemes, EveryFormWithRandomPartitions) {
  Dice dice;
  for (int k = 0; k <= kMaxErrors; ++k) {
    for (int round = 0; round < Rounds(std::max(2, 24 - 3 * k)); ++round) {
      const int length = MostParts(k) + dice.Between(0, k <= 8 && dice.OneIn(4) ? 130 : 20);
      oracle::Options options = dice.Errors(k);
      options.hamming = round % 2 == 1;
      if (round % 3 == 2) dice.RestrictSome(4, length, options);
      Trial trial = dice.TrialOf({dice.Query(length)}, options, k <= 4 ? 600 : 50);
      AddForms(dice, length, trial);
      ASSERT_TRUE(Agrees(trial));
    }
  }
}

// Gaps at the borders of parts are where lower bounds lose hits. With few letters and short parts,
// most gaps can lie on either side of a border.
TEST(Schemes, GapsAtTheBordersOfShortParts) {
  Dice dice;
  for (int round = 0; round < Rounds(100); ++round) {
    oracle::Options options;
    options.k = dice.Between(1, 5);
    options.all_ends = dice.OneIn(2);
    const int length = MostParts(options.k) + dice.Between(0, 8);
    if (dice.OneIn(3)) dice.RestrictSome(4, length, options);
    std::vector<std::string> queries(3);
    for (std::string& query : queries) query = dice.Mutant(std::string(length, 'W'), 1, false);
    Trial trial = dice.TrialOf(queries, options, 300);
    AddForms(dice, length, trial);
    ASSERT_TRUE(Agrees(trial));
  }
}

TEST(Schemes, EveryNameAsThePlannerCutsIt) {
  Dice dice;
  for (int round = 0; round < Rounds(60); ++round) {
    const int k = round % 6;
    const int length = MostParts(k) + dice.Between(4, 40);
    oracle::Options options = dice.Errors(k);
    if (dice.OneIn(2)) dice.RestrictSome(5, length, options);
    if (dice.OneIn(4)) options.strata = dice.Between(0, 1);
    Trial trial = dice.TrialOf({dice.Query(length), dice.Query(length)}, options, 600);
    for (const std::string& name : BuiltInSchemes().Names()) {
      if (BuiltInSchemes().Find(name, k).ok()) trial.ways.push_back(dice.AnyWay(name));
    }
    ASSERT_TRUE(Agrees(trial));
  }
}

}  // namespace
}  // namespace nearseq
