// The engine gives the oracle's hits for every kind of query and option.
#include "engine/search/cpu.h"
#include "tests/engine/search/dice.h"
#include "tests/oracle/known_cases.h"
#include "tests/support/test_genome.h"

namespace nearseq {
namespace {

std::vector<std::string> Queries(Dice& dice, int count, int length) {
  std::vector<std::string> queries(count);
  for (std::string& query : queries) query = dice.Query(length);
  return queries;
}

// A short query, or now and then one of several words, with a k to suit.
std::pair<int, oracle::Options> LengthAndErrors(Dice& dice) {
  const int length = dice.OneIn(6) ? dice.Between(25, 140) : dice.Between(2, 24);
  return {length, dice.Errors(dice.Between(0, std::min(length - 1, dice.OneIn(8) ? 9 : 4)))};
}

TEST(Hits, KnownCases) {
  for (const oracle::KnownCase& known : oracle::KnownCases()) {
    SCOPED_TRACE(known.name);
    const auto results = RunEngine(*MakeGenome(known.genome), {&known.query, 1}, known.options, {});
    EXPECT_EQ(oracle::AsKnownHits(results.at(0).rows, known.options), known.hits);
    Dice dice;
    EXPECT_TRUE(Agrees({.genome = known.genome,
                        .build = {},
                        .queries = {known.query},
                        .options = known.options,
                        .ways = {dice.AnyWay("scan"), dice.AnyWay("pigeonhole")}}));
  }
}

TEST(Hits, EveryKAtLengthsAroundTheWordSizes) {
  Dice dice;
  const std::vector<int> lengths = {17, 31, 32, 33, 63, 64, 65, 127, 128, 129, 193, 257};
  for (int round = 0; round < Rounds(1); ++round) {
    for (int k = 0; k <= kMaxErrors; ++k) {
      for (const int length : lengths) {
        ASSERT_TRUE(Agrees(dice.TrialOf({dice.Query(length)}, dice.Errors(k), 3 * length)));
      }
    }
  }
}

TEST(Hits, ShortQueries) {
  Dice dice;
  for (int round = 0; round < Rounds(300); ++round) {
    const auto [length, options] = LengthAndErrors(dice);
    ASSERT_TRUE(Agrees(dice.TrialOf(Queries(dice, 3, length), options, dice.Between(1, 800))));
  }
}

TEST(Hits, EachRestrictionAlone) {
  Dice dice;
  for (int round = 0; round < Rounds(400); ++round) {
    auto [length, options] = LengthAndErrors(dice);
    dice.Restrict(round % Dice::kRestrictions, length, options);
    ASSERT_TRUE(Agrees(dice.TrialOf(Queries(dice, 2, length), options, 500)));
  }
}

TEST(Hits, EachSelectionAlone) {
  Dice dice;
  for (int round = 0; round < Rounds(200); ++round) {
    auto [length, options] = LengthAndErrors(dice);
    dice.Select(round % Dice::kSelections, length, options);
    ASSERT_TRUE(Agrees(dice.TrialOf(Queries(dice, 4, length), options, 500)));
  }
}

TEST(Hits, RestrictionsAndSelectionsCombined) {
  Dice dice;
  for (int round = 0; round < Rounds(600); ++round) {
    auto [length, options] = LengthAndErrors(dice);
    dice.RestrictSome(dice.Between(2, 5), length, options);
    dice.SelectSome(dice.Between(2, 8), length, options);
    ASSERT_TRUE(Agrees(dice.TrialOf(Queries(dice, 2, length), options, 500)));
  }
}

TEST(Hits, RestrictionsAtHighK) {
  Dice dice;
  for (int round = 0; round < Rounds(40); ++round) {
    const int length = dice.Between(20, 200);
    oracle::Options options = dice.Errors(dice.Between(7, kMaxErrors));
    dice.RestrictSome(4, length, options);
    ASSERT_TRUE(Agrees(dice.TrialOf({dice.Query(length)}, options, 3 * length)));
  }
}

TEST(Hits, MixedBatchesWithRefusedQueries) {
  Dice dice;
  for (int round = 0; round < Rounds(20); ++round) {
    oracle::Options options = dice.Errors(dice.Between(0, 3));
    dice.RestrictSome(8, 20, options);
    dice.SelectSome(4, 30, options);
    std::vector<std::string> queries(40);
    for (std::string& query : queries)
      query = dice.Query(dice.Between(1, dice.OneIn(2) ? 20 : 150));
    Trial trial = dice.TrialOf(queries, options, 1500);
    for (const std::string& odd : {std::string(), std::string("ACGT-ACGT"), queries.front(),
                                   std::string(kMaxQueryLength + 1, 'A')}) {
      trial.queries.insert(trial.queries.begin() + dice.Between(0, 40), odd);
    }
    ASSERT_TRUE(Agrees(trial));
  }
}

TEST(Hits, LongestQueries) {
  Dice dice;
  for (int round = 0; round < Rounds(4); ++round) {
    const int length = round % 2 == 0 ? kMaxQueryLength : dice.Between(300, kMaxQueryLength);
    oracle::Options options = dice.Errors(round % 4 == 0 ? kMaxErrors : dice.Between(0, 8));
    if (round % 4 != 0) dice.RestrictSome(5, 50, options);
    std::string query;
    while (std::ssize(query) < length)
      query += dice.Query(std::min<int>(50, length - query.size()));
    ASSERT_TRUE(Agrees(dice.TrialOf({query}, options, 3 * length / 2)));
  }
}

// A run of equal distances can be any length, and so crosses every border in the engine's work.
TEST(Hits, LongPlateausInTandemArrays) {
  Dice dice;
  for (int round = 0; round < Rounds(30); ++round) {
    const std::string unit = dice.Pick<std::string>({"A", "A", "T", "AC", "AT", "AAG"});
    std::string array;
    for (int i = dice.Between(100, dice.OneIn(4) ? 20'000 : 2000); i > 0; --i) array += unit;
    oracle::Options options = dice.Errors(dice.Between(1, 3));
    if (dice.OneIn(2)) options.max_mismatches = 0;
    dice.SelectSome(5, 20, options);
    const std::string query =
        dice.Mutant(array.substr(0, dice.Between(8, 40)), dice.Between(0, 3), true);
    Trial trial = dice.TrialOf({query}, options, 100);
    trial.genome.back() += dice.Mutant(array, dice.Between(0, 4), true) + trial.genome.front();
    trial.build.max_shard_letters = std::max<uint64_t>(trial.build.max_shard_letters, 3000);
    for (Way& way : trial.ways) {
      way.helpers = dice.Between(0, 3);
      way.limits.shared_cost = 0;
    }
    ASSERT_TRUE(Agrees(trial));
  }
}

// Here the planner prefers the index, and the k-mer table and the switch to the text matter.
TEST(Hits, LargerGenomesOnEveryCpuPath) {
  Dice dice;
  for (int round = 0; round < Rounds(10); ++round) {
    const int length = dice.Between(16, 110);
    oracle::Options options = dice.Errors(dice.Between(1, 4));
    dice.RestrictSome(8, length, options);
    dice.SelectSome(8, length, options);
    Trial trial = dice.TrialOf(Queries(dice, 6, length), options, 30'000);
    trial.build.max_shard_letters = std::max<uint64_t>(trial.build.max_shard_letters, 9000);
    for (const std::string& cpu : CpuPaths()) trial.ways.emplace_back().cpu = cpu;
    ASSERT_TRUE(Agrees(trial));
  }
}

}  // namespace
}  // namespace nearseq
