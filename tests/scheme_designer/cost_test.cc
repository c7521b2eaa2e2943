// The values that the papers print, and the counts against plain enumeration.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <vector>

#include "engine/scheme/catalogue.h"
#include "engine/scheme/completeness.h"
#include "engine/scheme/partition.h"
#include "scheme_designer/edit_cost.h"
#include "scheme_designer/optimal_partition.h"
#include "scheme_designer/paper_cost.h"
#include "scheme_designer/seeds.h"

namespace nearseq {
namespace {

const Scheme& Named(const char* name, int k) {
  static const Catalogue catalogue = Catalogue::BuiltIn();
  return *catalogue.Find(name, k).value().front();
}

RandomText PapersText(int sigma) { return {std::pow(sigma, sigma == 4 ? 16 : 7), sigma}; }

int Sum(const std::vector<int>& numbers) {
  return std::accumulate(numbers.begin(), numbers.end(), 0);
}

// Every word of `length` letters below `sigma`.
std::vector<std::vector<int>> AllWords(int length, int sigma) {
  std::vector<std::vector<int>> words = {{}};
  for (int i = 0; i < length; ++i) {
    std::vector<std::vector<int>> longer;
    for (const std::vector<int>& word : words) {
      for (int letter = 0; letter < sigma; ++letter) longer.emplace_back(word).push_back(letter);
    }
    words = longer;
  }
  return words;
}

struct Published {
  const char* scheme;
  int k;
  int sigma;
  Partition parts;
  double expected;
  bool optimal = false;
};

std::vector<Published> KucherovsTables() {
  return {{"lam", 2, 4, {8, 8, 8}, 1197.5},
          {"lam", 2, 4, {9, 7, 8}, 1077.2, true},
          {"lam", 2, 4, {12, 12, 12}, 240.7},
          {"lam", 2, 4, {16, 16, 16}, 52.8},
          {"kucherov-k1", 2, 4, {15, 10, 11}, 164.7},
          {"kucherov-k1", 2, 4, {10, 7, 7}, 939.2, true},
          {"kucherov-k1", 2, 30, {5, 5, 5}, 846.2},
          {"kucherov-k1", 2, 30, {6, 4, 5}, 285.7},
          {"kucherov-k1", 2, 30, {6, 6, 6}, 111.6},
          {"kucherov-k1", 2, 30, {7, 7, 7}, 24.1},
          {"kucherov-k1", 3, 4, {6, 6, 6, 6}, 11221.7, true},
          {"kucherov-k1", 3, 4, {9, 9, 9, 9}, 416.2},
          {"kucherov-k1", 3, 4, {12, 12, 12, 12}, 184.8},
          {"kucherov-k2", 3, 4, {4, 6, 5, 1, 8}, 8039.2, true},
          {"kucherov-k2", 3, 4, {6, 11, 5, 1, 13}, 549.2},
          {"kucherov-k2", 3, 4, {11, 11, 11, 1, 14}, 213.1}};
}

TEST(ExpectedStrings, MatchesKucherovsTables) {
  for (const Published& row : KucherovsTables()) {
    EXPECT_NEAR(ExpectedStrings(Named(row.scheme, row.k), row.parts, PapersText(row.sigma)),
                row.expected, 0.05);
  }
}

TEST(ExpectedStrings, CountsSharedNodesOnce) {
  const Scheme& scheme = Named("kucherov-k2", 2);
  EXPECT_NEAR(ExpectedStrings(scheme, {12, 5, 7, 12}, PapersText(4)), 140, 1);
  EXPECT_NEAR(ExpectedStrings(scheme, {16, 7, 9, 16}, PapersText(4)), 51, 1);
  EXPECT_NEAR(ExpectedStrings(scheme, {5, 2, 3, 5}, PapersText(30)), 231, 1);
  EXPECT_NEAR(ExpectedStrings(scheme, {6, 2, 4, 6}, PapersText(30)), 81, 1);
  EXPECT_NEAR(ExpectedStrings(scheme, {7, 3, 4, 7}, PapersText(30)), 23, 1);

  // The paper prints 959, which is neither.
  EXPECT_NEAR(ExpectedStrings(scheme, {7, 4, 4, 9}, PapersText(4)), 891.8, 0.05);
  double apart = 0;
  for (const Search& search : scheme.searches) {
    apart += ExpectedStrings({"", 2, {search}}, {7, 4, 4, 9}, PapersText(4));
  }
  EXPECT_NEAR(apart, 970.2, 0.05);
}

TEST(ExpectedStrings, FollowsUnevenLetterFrequencies) {
  constexpr double kTextLength = 50;
  const std::vector<double> frequencies = {0.1, 0.3, 0.6};
  const auto chance = [&](const std::vector<int>& word) {
    return std::transform_reduce(word.begin(), word.end(), 1.0, std::multiplies(),
                                 [&](int letter) { return frequencies[letter]; });
  };
  double expected = 0;
  for (int length = 1; length <= 4; ++length) {
    const std::vector<std::vector<int>> words = AllWords(length, 3);
    for (const std::vector<int>& pattern : words) {
      for (const std::vector<int>& word : words) {
        const int errors = std::inner_product(word.begin(), word.end(), pattern.begin(), 0,
                                              std::plus(), std::not_equal_to());
        if (errors <= 2) expected -= chance(pattern) * std::expm1(-kTextLength * chance(word));
      }
    }
  }
  EXPECT_NEAR(ExpectedStrings(Named("backtracking", 2), {4}, RandomText(kTextLength, frequencies)),
              expected, 0.01);
  EXPECT_NEAR(ExpectedStrings(Named("lam", 2), {8, 8, 8}, RandomText(0x1p32, std::vector(4, 0.25))),
              1197.5, 0.5);
}

TEST(LowerBounds, FromAPartsStartLoseMatches) {
  // From its start, a part's bound must all but hold already at the end of the part before.
  const auto complete_from_start = [](Scheme scheme) {
    for (Search& search : scheme.searches) {
      std::copy(search.lower.begin() + 1, search.lower.end(), search.lower.begin());
    }
    return CheckComplete(scheme).ok();
  };
  for (int k = 1; k <= 3; ++k) {
    EXPECT_FALSE(complete_from_start(Named("famous-k1", k)));
    EXPECT_FALSE(complete_from_start(Named("famous-k2", k)));
  }
  EXPECT_FALSE(complete_from_start(Named("kucherov-k1", 4)));
}

TEST(TrieEdges, MatchesFamous) {
  EXPECT_EQ(TrieEdges(Named("lam", 2), {2, 2, 2}, 2), 71);
  EXPECT_EQ(TrieEdges(Named("backtracking", 2), {6}, 2), 62);
  EXPECT_EQ(TrieEdges(Named("famous-k1", 2), {2, 2, 2}, 2), 59);
  const auto table = [](const char* name) {
    std::vector<double> column;
    for (int k = 1; k <= 3; ++k) {
      column.push_back(TrieEdges(Named(name, k), EvenPartition(101, Named(name, k).parts()), 4));
    }
    return column;
  };
  EXPECT_EQ(table("backtracking"), (std::vector<double>{15'554, 1'560'854, 116'299'379}));
  EXPECT_EQ(table("famous-k1"), (std::vector<double>{8'004, 892'769, 67'888'328}));
  EXPECT_EQ(table("famous-k2"), (std::vector<double>{8'922, 854'303, 65'116'676}));
}

TEST(Seeds, MatchVroland) {
  EXPECT_NEAR(SeedOccurrences({4, 4, 4, 4, 4}, 4, 1e8), 6747.6, 0.05);
  EXPECT_EQ(SeedWords({7, 7, 6}, 4), 20'500);
  EXPECT_EQ(SeedWords({5, 5, 5, 5}, 4), 3'174'595);
  EXPECT_EQ(SeedWords({4, 4, 4, 4, 4}, 4), 69'334'045);
  EXPECT_EQ(SeedWords({4, 4, 3, 3, 3, 3}, 4), 973'241'233);
}

TEST(OptimalPartition, MatchesKucherovsTables) {
  for (const Published& row : KucherovsTables()) {
    if (!row.optimal) continue;
    EXPECT_EQ(OptimalPartition(Named(row.scheme, row.k), 24, PapersText(4)).parts, row.parts);
  }
  EXPECT_NEAR(OptimalPartition(Named("kucherov-k1", 2), 36, PapersText(4)).expected, 164.7, 0.05);
}

TEST(OptimalPartition, EqualsExhaustiveSearch) {
  const RandomText text(3000, 4);
  for (const Scheme* scheme : {&Named("famous-k2", 2), &Named("famous-k1", 3), &Named("01star0", 2),
                               &Named("kucherov-k2", 2), &Named("kucherov-k1", 4)}) {
    for (const int length : {scheme->parts(), 9, 14}) {
      double least = HUGE_VAL;
      for (Partition parts : AllPatterns(scheme->parts(), length - scheme->parts())) {
        for (int& part : parts) ++part;
        if (Sum(parts) == length) least = std::min(least, ExpectedStrings(*scheme, parts, text));
      }
      const BestPartition best = OptimalPartition(*scheme, length, text);
      EXPECT_TRUE(best.proven);
      EXPECT_EQ(Sum(best.parts), length);
      EXPECT_NEAR(ExpectedStrings(*scheme, best.parts, text), least, 1e-6) << scheme->name;
    }
  }
}

// Whether `word` aligns with some prefix of `pattern` within the staircase's upper bounds.
bool IsEnumerated(const std::vector<int>& word, const std::vector<int>& pattern,
                  const Staircase& staircase) {
  constexpr int kDead = 99;
  std::vector<int> row(pattern.size() + 1, kDead);
  for (size_t read = 0; read <= word.size(); ++read) {
    std::vector<int> next(row.size());
    for (size_t i = 0; i < row.size(); ++i) {
      int errors = read == 0 && i == 0 ? 0 : row[i] + 1;
      if (i > 0) errors = std::min(errors, next[i - 1] + 1);
      if (i > 0 && read > 0) {
        errors = std::min(errors, row[i - 1] + (word[read - 1] == pattern[i - 1] ? 0 : 1));
      }
      next[i] = errors <= staircase[i == 0 ? 0 : i - 1].most ? errors : kDead;
    }
    row = next;
  }
  return std::ranges::min(row) < kDead;
}

TEST(EditStrings, EqualEnumeration) {
  for (const auto& [sigma, staircase] :
       {std::pair(2, Staircase{{0, 0}, {0, 1}, {0, 1}, {0, 2}, {0, 2}, {0, 2}}),
        std::pair(3, Staircase{{0, 1}, {0, 2}, {0, 2}})}) {
    const std::vector<double> counted = CountEditStrings(staircase, sigma);
    ASSERT_EQ(counted.size(), staircase.size() + 2);
    const auto patterns = AllWords(static_cast<int>(staircase.size()), sigma);
    for (int length = 1; length <= std::ssize(counted); ++length) {
      double strings = 0;
      for (const std::vector<int>& word : AllWords(length, sigma)) {
        for (const auto& pattern : patterns)
          strings += IsEnumerated(word, pattern, staircase) ? 1 : 0;
      }
      EXPECT_NEAR(counted[length - 1], strings / static_cast<double>(patterns.size()), 1e-9);
    }
  }
}

TEST(EditStrings, AreEstimatedRoughlyWhereTheyCanBeCounted) {
  for (const Scheme* scheme : {&Named("lam", 1), &Named("lam", 2), &Named("backtracking", 2)}) {
    for (const int length : {18, 24, 36}) {
      const Partition parts = EvenPartition(length, scheme->parts());
      const double ratio = EstimatedEditStrings(*scheme, parts, PapersText(4)) /
                           ExpectedEditStrings(*scheme, parts, PapersText(4));
      EXPECT_GT(ratio, 0.75) << scheme->name << ' ' << length;
      EXPECT_LT(ratio, 1.6) << scheme->name << ' ' << length;
    }
  }
}

}  // namespace
}  // namespace nearseq
