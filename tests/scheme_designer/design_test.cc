#include <gtest/gtest.h>

#include <numeric>
#include <vector>

#include "engine/scheme/catalogue.h"
#include "engine/scheme/completeness.h"
#include "engine/scheme/engine_model.h"
#include "engine/scheme/text_form.h"
#include "scheme_designer/annealing.h"
#include "scheme_designer/greedy.h"
#include "scheme_designer/mip.h"
#include "scheme_designer/paper_cost.h"

namespace nearseq {
namespace {

TEST(Greedy, ReachesTheCriticalStringsOfTheorems7And8) {
  const std::vector<std::vector<int>> least = {
      {0, 1},    {0, 2, 2},    {0, 1, 3, 3},    {0, 2, 2, 4, 4},     // K + 1 parts.
      {0, 1, 1}, {0, 1, 2, 2}, {0, 1, 2, 3, 3}, {0, 1, 2, 3, 4, 4},  // K + 2 parts.
  };
  for (const std::vector<int>& critical : least) {
    const Scheme scheme =
        DesignGreedily(critical.back(), static_cast<int>(critical.size())).value();
    EXPECT_EQ(CriticalString(scheme), critical);
    EXPECT_EQ(CheckComplete(scheme), absl::OkStatus());
  }
}

TEST(Mip, Reaches59EdgesOnFamoussFigure1) {
  const MipResult result =
      DesignByMip({.k = 2, .parts = 3, .part_length = 2, .sigma = 2, .seconds = 600}).value();
  EXPECT_TRUE(result.optimal);
  EXPECT_EQ(TrieEdges(result.scheme, {2, 2, 2}, 2), 59);
  EXPECT_EQ(CheckComplete(result.scheme), absl::OkStatus());
}

TEST(Mip, GivesACompleteSchemeWhenTheTimeRunsOut) {
  const MipResult result =
      DesignByMip({.k = 3, .parts = 4, .part_length = 3, .seconds = 0}).value();
  EXPECT_FALSE(result.optimal);
  EXPECT_EQ(CheckComplete(result.scheme), absl::OkStatus());
}

AnnealingProblem HammingProblem(int length, int k, int parts, int rounds) {
  AnnealingProblem problem;
  problem.shape.length = length;
  problem.shape.k = problem.shape.max_mismatches = k;
  problem.shape.distance = Distance::kHamming;
  problem.index = {.letters = 66'000'000, .kmer_length = 11, .sample_step = 4};
  problem.parts = parts;
  problem.rounds = rounds;
  return problem;
}

TEST(Design, EveryMethodGivesCompleteSchemesForAnyNumberOfParts) {
  for (int k = 0; k <= 4; ++k) {
    for (int parts = 1; parts <= 7; ++parts) {
      for (const Scheme& scheme : {DesignGreedily(k, parts).value(),
                                   DesignByAnnealing(HammingProblem(16, k, parts, 100)).value()}) {
        EXPECT_EQ(CheckComplete(scheme), absl::OkStatus());
        EXPECT_EQ(ParseScheme(FormatScheme(scheme)).value().searches, scheme.searches);
      }
    }
  }
}

TEST(Design, RefusesProblemsThatAreTooLarge) {
  EXPECT_TRUE(absl::IsInvalidArgument(DesignGreedily(16, 18).status()));
  EXPECT_TRUE(absl::IsInvalidArgument(DesignByMip({.k = 8, .parts = 10}).status()));
  EXPECT_TRUE(absl::IsInvalidArgument(DesignByAnnealing(HammingProblem(99, 16, 18, 1)).status()));
}

TEST(Annealing, BeatsThePapersSchemesAndRepeatsItself) {
  const AnnealingProblem problem = HammingProblem(20, 4, 8, 5000);
  const Scheme scheme = DesignByAnnealing(problem).value();
  EXPECT_EQ(std::accumulate(scheme.designed_parts.begin(), scheme.designed_parts.end(), 0), 20);
  EXPECT_EQ(DesignByAnnealing(problem).value().searches, scheme.searches);
  const double cost =
      EngineModel(problem.shape, problem.index).Cost(scheme.searches, scheme.designed_parts);
  const Catalogue catalogue = Catalogue::BuiltIn();
  for (const char* name : {"kucherov-k1", "kucherov-k2", "01star0", "suffix-filter"}) {
    EXPECT_LT(cost, RankStrategies(catalogue, name, problem.shape, problem.index).value()[0].cost);
  }
}

}  // namespace
}  // namespace nearseq
