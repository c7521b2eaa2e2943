#include "engine/scheme/strategy.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>
#include <string>
#include <vector>

#include "engine/scheme/catalogue.h"
#include "engine/scheme/completeness.h"
#include "engine/scheme/trie.h"
#include "engine/search/rules.h"
#include "engine/search/searcher.h"
#include "tests/support/random_letters.h"
#include "tests/support/test_genome.h"

namespace nearseq {
namespace {

constexpr IndexSize kChromosome{.letters = 66'000'000, .kmer_length = 11, .sample_step = 4};

const Catalogue& BuiltIn() {
  static const Catalogue catalogue = Catalogue::BuiltIn();
  return catalogue;
}

SearchOptions Options(int k, Distance distance) {
  SearchOptions options;
  options.k = k;
  options.distance = distance;
  return options;
}

Strategy Best(const SearchOptions& options, int length) {
  const Shape shape = ShapeOf(options, length, options.k);
  return RankStrategies(BuiltIn(), options.scheme, shape, kChromosome).value().front();
}

void ExpectRunnable(const Strategy& strategy, const Shape& shape) {
  EXPECT_TRUE(std::isfinite(strategy.cost) && strategy.cost > 0) << strategy.scheme.name;
  EXPECT_TRUE(std::isfinite(strategy.nodes)) << strategy.scheme.name;
  if (strategy.scheme.name == kScanScheme) return;
  EXPECT_EQ(strategy.parts.size(), strategy.scheme.parts());
  EXPECT_EQ(std::accumulate(strategy.parts.begin(), strategy.parts.end(), 0), shape.length);
  EXPECT_GT(std::ranges::min(strategy.parts), 0);
  EXPECT_EQ(strategy.switch_depths.size(), strategy.scheme.searches.size());
  EXPECT_GT(std::ranges::min(strategy.switch_depths), 0);
  EXPECT_TRUE(shape.k > 8 || CheckComplete(strategy.scheme).ok());
}

TEST(Strategy, EveryShapeGetsRunnableStrategiesCheapestFirst) {
  std::mt19937 random(1);
  const auto below = [&](int n) { return static_cast<int>(random() % n); };
  for (int trial = 0; trial < 200; ++trial) {
    SearchOptions options =
        Options(trial % 17, below(2) == 0 ? Distance::kEdit : Distance::kHamming);
    const int length = options.k + 1 + below(trial % 5 == 0 ? 9'900 : 40);
    options.shortcuts = below(4) > 0;
    if (below(3) == 0) options.pam = "NGG";
    if (below(3) == 0) options.exact_5p = below(length + 1);
    if (below(3) == 0) options.max_indels = below(2);
    if (below(3) == 0) options.max_mismatches = below(3);
    const Shape shape = ShapeOf(options, length, options.k);
    const IndexSize index{uint64_t{1} << below(36), 1 + below(2), 1 + below(13), 1 + below(32)};
    const std::vector<Strategy> all = RankStrategies(BuiltIn(), kAutoScheme, shape, index).value();
    EXPECT_TRUE(std::ranges::is_sorted(all, {}, &Strategy::cost));
    for (const Strategy& strategy : all) ExpectRunnable(strategy, shape);
  }
}

TEST(Strategy, ScansWhereKIsTooHighUnlessShortcutsAreOff) {
  SearchOptions options = Options(12, Distance::kEdit);
  EXPECT_EQ(Best(options, 40).scheme.name, kScanScheme);
  EXPECT_NE(Best(options, 400).scheme.name, kScanScheme);
  options.shortcuts = false;
  EXPECT_NE(Best(options, 40).scheme.name, kScanScheme);
}

TEST(Strategy, ReadsLeaveTheIndexEarly) {
  EXPECT_LT(std::ranges::max(Best(Options(2, Distance::kEdit), 101).switch_depths), 30);
}

// Under edit distance with K = 5 no two searches fit one automaton.
TEST(Strategy, SearchesOfOneOrderThatCannotShareNodesRunAsOne) {
  SearchOptions options = Options(5, Distance::kEdit);
  options.scheme = "01star0";
  const Scheme merged = Best(options, 150).scheme;
  EXPECT_EQ(merged.searches.size(), GroupByOrder(merged).size());
  EXPECT_TRUE(CheckComplete(merged).ok());
  options.shortcuts = false;
  EXPECT_EQ(Best(options, 150).scheme.searches.size(), 21);
}

TEST(Strategy, RestrictionsLowerTheCost) {
  const SearchOptions free = Options(4, Distance::kEdit);
  std::vector<SearchOptions> restricted(5, free);
  restricted[0].pam = "NGG";
  restricted[1].pam5 = "TTTV";
  restricted[2].exact_3p = 5;
  restricted[3].exact_5p = 5;
  restricted[4].max_indels = 1;
  for (const SearchOptions& options : restricted) {
    EXPECT_LT(Best(options, 20).cost, 0.9 * Best(free, 20).cost);
  }
}

TEST(Strategy, RefusesASchemeWithMorePartsThanLetters) {
  const Shape shape = ShapeOf(Options(3, Distance::kEdit), 4, 3);
  EXPECT_EQ(RankStrategies(BuiltIn(), "01star0", shape, kChromosome).status().message(),
            "scheme '01star0' has no form for K = 3 and 4 letters: it has more parts than that");
}

double MeanNodes(const Planner& planner, const SearchOptions& options,
                 const std::vector<std::string>& queries) {
  double nodes = 0;
  const auto add = [&](size_t, Answer& answer) {
    nodes += static_cast<double>(answer.nodes);
    return true;
  };
  const std::vector<std::string_view> views(queries.begin(), queries.end());
  Searcher().Search(planner, options, views, add, [] { return false; });
  return nodes / static_cast<double>(queries.size());
}

TEST(Strategy, PredictsHammingNodesInARandomGenomeWithinATenth) {
  constexpr int kLength = 24;
  std::mt19937 random(1);
  const auto genome = MakeGenome({RandomLetters(random, 300'000)});
  const Planner planner(*genome, BuiltIn());
  std::vector<std::string> queries(40);
  std::ranges::generate(queries, [&] { return RandomLetters(random, kLength); });
  for (int k = 0; k <= 4; ++k) {
    SearchOptions options = Options(k, Distance::kHamming);
    options.shortcuts = false;
    for (const Scheme& scheme : BuiltIn().ForErrors(k)) {
      options.scheme = scheme.name;
      const double both_strands = 2 * planner.Explain(options, kLength).value().front().nodes;
      EXPECT_NEAR(MeanNodes(planner, options, queries) / both_strands, 1, 0.1)
          << scheme.name << " K=" << k;
    }
  }
}

}  // namespace
}  // namespace nearseq
