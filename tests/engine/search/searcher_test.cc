// How a search is called, refused and ended. The other tests here hold its hits to the oracle's.
#include "engine/search/searcher.h"

#include <gtest/gtest.h>

#include <cmath>
#include <numeric>
#include <string>
#include <vector>

#include "engine/search/plan.h"
#include "tests/support/random_letters.h"
#include "tests/support/test_genome.h"

namespace nearseq {
namespace {

class SearcherTest : public testing::Test {
 protected:
  size_t Search(const std::vector<std::string_view>& queries, Searcher::Cancelled cancelled,
                size_t wanted = 1000) {
    answers_.clear();
    const auto sink = [&](size_t query, Answer& answer) {
      EXPECT_EQ(query, answers_.size());
      answers_.push_back(std::move(answer));
      return answers_.size() < wanted;
    };
    return searcher_.Search(planner_, options_, queries, sink, cancelled);
  }

  std::mt19937 random_{3};
  std::string text_ = RandomLetters(random_, 50'000);
  std::unique_ptr<const Genome> genome_ = MakeGenome({text_});
  Catalogue catalogue_ = Catalogue::BuiltIn();
  Planner planner_{*genome_, catalogue_};
  SearchOptions options_;
  Searcher searcher_{{.chunk_nodes = 16, .batch_candidates = 16}};
  std::vector<Answer> answers_;
};

bool Never() { return false; }

TEST_F(SearcherTest, TheSinkCanEndItAfterAnyQuery) {
  const std::string query = text_.substr(10, 30);
  for (size_t wanted = 1; wanted <= 4; ++wanted) {
    EXPECT_EQ(Search({query, "?", query, ""}, Never, wanted), wanted);
    EXPECT_EQ(answers_.size(), wanted);
  }
}

// Wherever it strikes, the answers given so far are whole and the searcher can be used again.
TEST_F(SearcherTest, CancellationNeverLeavesAPartialAnswer) {
  const std::vector<std::string_view> queries = {"ACGTACGTAC", "ACGTTGCATGCAAGT", "GGATCCGGAT"};
  options_.k = 2;
  for (const char* scheme : {"pigeonhole", "scan"}) {
    options_.scheme = scheme;
    int polls = 0;
    ASSERT_EQ(Search(queries, [&] { return ++polls < 0; }), 3);
    const std::vector<Answer> whole = answers_;
    for (int allowed = 0; allowed < polls; allowed += 1 + polls / 40) {
      int asked = 0;
      EXPECT_LT(Search(queries, [&] { return ++asked > allowed; }), 3);
      for (size_t i = 0; i < answers_.size(); ++i) EXPECT_EQ(answers_[i].counts, whole[i].counts);
    }
  }
}

TEST_F(SearcherTest, RefusalsNameTheCause) {
  options_.k = 3;
  const std::string too_long(10'001, 'A');
  Search({"", "ACG", "ACGT\tA", too_long}, Never);
  EXPECT_EQ(answers_[0].status.message(), "the query is empty");
  EXPECT_EQ(answers_[1].status.message(), "k is 3; it must be below the query's length, 3");
  EXPECT_EQ(answers_[2].status.message(),
            "letter 5 of the query is '\\t', which is no IUPAC letter");
  EXPECT_EQ(answers_[3].status.message(), "the query has 10001 letters; the limit is 10000");
}

TEST_F(SearcherTest, PlansAreKeptForEachShape) {
  const auto plan = planner_.PlanFor(options_, 30, 2);
  ASSERT_TRUE(plan.ok());
  EXPECT_EQ(*planner_.PlanFor(options_, 30, 2), *plan);
  options_.pam = "NGG";
  EXPECT_NE(*planner_.PlanFor(options_, 27, 2), *plan);
}

TEST_F(SearcherTest, ReadsOfEveryLengthGetThePlanThatExplainShows) {
  options_.k = 3;
  for (int length = 60; length < 140; length += 3) {
    const Strategy& planned = planner_.PlanFor(options_, length, 3).value()->strategy;
    const Strategy shown = planner_.Explain(options_, length).value().front();
    EXPECT_EQ(std::reduce(planned.parts.begin(), planned.parts.end()), length);
    EXPECT_EQ(planned.parts, shown.parts);
    EXPECT_EQ(planned.scheme.searches, shown.scheme.searches);
  }
}

TEST(Options, AnErrorRateIsReadInDecimals) {
  SearchOptions options;
  options.error_rate = 0.07;
  EXPECT_EQ(ErrorsAllowed(options, 100), 7);
  EXPECT_EQ(ErrorsAllowed(options, 99), 6);
  options.error_rate = 0.29;
  EXPECT_EQ(CheckLength(options, 100).message(),
            "the error rate makes k 29 for 100 letters; the limit is 16");
  options.error_rate = NAN;
  EXPECT_FALSE(CheckOptions(options).ok());
}

}  // namespace
}  // namespace nearseq
