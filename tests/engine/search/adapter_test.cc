// A read that lies partly in a repeat gets a plan of its own, and still the oracle's hits.
#include "engine/search/adapter.h"

#include <numeric>

#include "engine/scheme/alternatives.h"
#include "engine/scheme/completeness.h"
#include "engine/search/rules.h"
#include "tests/engine/search/dice.h"
#include "tests/support/random_letters.h"
#include "tests/support/test_genome.h"

namespace nearseq {
namespace {

class Adapting : public testing::Test {
 protected:
  static constexpr int kLength = 72;

  Adapting() {
    const std::string repeat = RandomLetters(random_, kLength / 2);
    const std::string before = RandomLetters(random_, kLength / 2);
    const std::string after = RandomLetters(random_, kLength / 2);
    text_ = before + repeat + after;
    for (int copy = 0; copy < 2000; ++copy) text_ += repeat + RandomLetters(random_, 4);
    reads_ = {before + repeat, repeat + after, RandomLetters(random_, kLength)};
    genome_ = MakeGenome({text_});
    planner_.emplace(*genome_, BuiltInSchemes());
    options_.k = 10;
  }

  uint64_t NodesOf(const Plan& plan, std::string_view read) {
    uint64_t nodes = 0;
    const auto sink = [&](size_t, Answer& answer) { return (nodes = answer.nodes); };
    Searcher().Search(*planner_, plan, options_, {&read, 1}, sink, [] { return false; });
    return nodes;
  }

  std::mt19937 random_{5};
  std::string text_;
  std::vector<std::string> reads_;
  std::unique_ptr<const Genome> genome_;
  std::optional<Planner> planner_;
  SearchOptions options_;
};

TEST_F(Adapting, ExplainGivesARepeatLongerParts) {
  const Strategy usual = planner_->Explain(options_, kLength).value().front();
  const auto adapted = [&](int read) {
    return planner_->Explain(options_, reads_[read]).value().front();
  };
  const auto first_half = [&](int read) {
    const Partition parts = adapted(read).parts;
    return std::reduce(parts.begin(), parts.begin() + std::ssize(parts) / 2);
  };
  EXPECT_LT(first_half(0), first_half(2));
  EXPECT_GT(first_half(1), first_half(2));
  EXPECT_EQ(adapted(2).parts, usual.parts);
  EXPECT_EQ(adapted(2).scheme.searches, usual.scheme.searches);
}

TEST_F(Adapting, ASearchFollowsThePlanThatExplainShows) {
  const Shape shape = ShapeOf(options_, kLength, options_.k);
  const Plan& adaptive = *planner_->PlanFor(options_, kLength, options_.k).value();
  const Plan usual(adaptive.strategy, shape, planner_->index_size());
  for (const std::string& read : {reads_[0], reads_[1]}) {
    const Plan shown(planner_->Explain(options_, read).value().front(), shape,
                     planner_->index_size());
    EXPECT_EQ(NodesOf(adaptive, read), NodesOf(shown, read));
    EXPECT_NE(NodesOf(adaptive, read), NodesOf(usual, read));
  }
}

TEST_F(Adapting, TheHitsAreTheOracles) {
  Trial trial;
  trial.genome = {text_};
  trial.options.k = options_.k;
  trial.options.minus = false;
  trial.queries = {reads_[0], reads_[1]};
  trial.queries[0].replace(3, 20, reads_[0].substr(5, 20));
  trial.queries[1].replace(48, 20, reads_[1].substr(46, 20));
  for (const std::string& query : trial.queries) {
    ASSERT_NE(planner_->Explain(options_, query).value().front().parts,
              planner_->Explain(options_, kLength).value().front().parts);
  }
  EXPECT_TRUE(Agrees(trial));
}

TEST(Alternatives, AreCompleteAndCutTheWholePattern) {
  constexpr IndexSize kHuman{.letters = 3'000'000'000, .kmer_length = 13, .sample_step = 4};
  for (int k = 3; k <= 6; ++k) {
    for (const int length : {64, 75, 101}) {
      SearchOptions options;
      options.k = k;
      const Shape shape = ShapeOf(options, length, k);
      const Strategy chosen =
          RankStrategies(BuiltInSchemes(), "suffix-filter", shape, kHuman)->front();
      const std::vector<Strategy> all = AlternativesOf(chosen, shape);
      ASSERT_EQ(all.size(), 16) << k << ' ' << length;
      EXPECT_EQ(all.front().parts, chosen.parts);
      for (const Strategy& one : all) {
        EXPECT_TRUE(CheckComplete(one.scheme).ok());
        EXPECT_EQ(std::reduce(one.parts.begin(), one.parts.end()), length);
        EXPECT_GT(std::ranges::min(one.parts), 0);
      }
    }
  }
}

}  // namespace
}  // namespace nearseq
