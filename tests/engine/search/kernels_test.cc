// Each tuned kernel against a plain twin, on every CPU path.
#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <random>
#include <set>
#include <string>
#include <vector>

#include "engine/search/band.h"
#include "engine/search/cpu.h"
#include "engine/search/locate.h"
#include "engine/search/scan.h"
#include "engine/search/searcher.h"
#include "tests/support/random_letters.h"
#include "tests/support/test_genome.h"

namespace nearseq {
namespace {

constexpr int64_t kBegin = PackedText::begin();

class Kernels : public testing::TestWithParam<std::string> {
 protected:
  void SetUp() override { ASSERT_TRUE(UseCpuPath(GetParam())); }
  void TearDown() override { UseCpuPath(CpuPaths().front()); }

  std::mt19937 random_{7};
  std::string text_ = RandomLetters(random_, 3000, "AAAACCGT");
  std::unique_ptr<const Genome> genome_ = MakeGenome({text_}, {.sample_step = 5});
};

INSTANTIATE_TEST_SUITE_P(EveryCpuPath, Kernels, testing::ValuesIn(CpuPaths()));

// For each end in `text`, the least edit distance to `query` along diagonals from `lowest` to
// `highest`, where a diagonal is the offset in the text less that in the query.
std::vector<int> LastRow(const std::string& query, const std::string& text, int lowest,
                         int highest) {
  constexpr int kFar = 1000;
  const int size = static_cast<int>(text.size());
  std::vector<int> row(size + 1, 0);
  for (int i = 1; i <= std::ssize(query); ++i) {
    std::vector<int> next(size + 1, kFar);
    for (int j = std::max(1, i + lowest); j <= std::min(size, i + highest); ++j) {
      const int pair = row[j - 1] + (query[i - 1] == text[j - 1] ? 0 : 1);
      next[j] = std::min({pair, row[j] + 1, next[j - 1] + 1});
    }
    row = next;
  }
  return row;
}

TEST_P(Kernels, BandsLieBetweenTheWholeTableAndTheBandedOne) {
  for (const int width : {1, 13, 32, 33}) {
    std::vector<std::string> queries;
    std::vector<Pattern> patterns(21);
    std::vector<Band> bands;
    const std::string text = text_.substr(0, 400);
    for (Pattern& pattern : patterns) {
      const int start = 100 + static_cast<int>(random_() % 50);
      std::string& query = queries.emplace_back(text.substr(start, 20 + random_() % 120));
      query.erase(random_() % 15, random_() % 3).insert(random_() % 15, "GT");
      pattern.Assign({}, query);
      bands.push_back(
          {&pattern, kBegin + start - width / 2, 0, static_cast<uint8_t>(width), false, false});
    }
    BandScratch scratch;
    FillBands(genome_->text(), bands, scratch);
    for (size_t b = 0; b < bands.size(); ++b) {
      const int lowest = static_cast<int>(bands[b].lowest - kBegin);
      const std::vector<int> whole = LastRow(queries[b], text, 0, 400);
      const std::vector<int> banded = LastRow(queries[b], text, lowest, lowest + width - 1);
      int distance = bands[b].first_distance;
      for (int i = 0; i < width; ++i) {
        EXPECT_GE(distance, whole[lowest + i + queries[b].size()]);
        EXPECT_LE(distance, banded[lowest + i + queries[b].size()]);
        distance += static_cast<int>((bands[b].rises >> i & 1) - (bands[b].falls >> i & 1));
      }
    }
  }
}

TEST_P(Kernels, LocatingEveryRowGivesTheSortedRotations) {
  const FmIndex& index = genome_->shards().front();
  const Interval all{.query = 0, .row = 0, .count = index.rows, .lead = 0, .shard = 0, .minus = 0};
  std::vector<Candidate> found(index.rows);
  LocateScratch scratch;
  Locate(genome_->shards(), {&all, 1}, found.data(), scratch);

  const std::string circle = std::string(index.lead - 1, 'A') + "C" + text_ + "C";
  const std::string twice = circle + circle;
  std::vector<int64_t> places(index.rows);
  std::iota(places.begin(), places.end(), 0);
  std::ranges::sort(places, {}, [&](int64_t place) {
    return std::string_view(twice).substr(place, circle.size());
  });
  for (Row row = 0; row < index.rows; ++row) {
    ASSERT_EQ(found[row].start(), kBegin - index.lead + places[row]) << row;
  }
}

TEST_P(Kernels, TheScanGivesJustTheStartsWithinK) {
  for (const Distance distance : {Distance::kHamming, Distance::kEdit}) {
    for (const auto& [length, k] : {std::pair{12, 3}, {32, 11}, {50, 16}, {64, 16}}) {
      SearchOptions options;
      options.distance = distance;
      options.strands = Strands::kPlus;
      const std::string query = text_.substr(500, length);
      const Rules rules = RulesOf(options, length, k);
      Pattern pattern;
      pattern.Assign(options, query);
      std::vector<Candidate> found;
      Scan(genome_->text(), pattern, rules, {kBegin + 100, kBegin + 1500}, found);
      std::ranges::sort(found);

      const std::vector<int> edits = LastRow(query, text_.substr(0, 1700), 0, 1700);
      std::vector<Candidate> expected;
      for (int start = 100 - rules.drift(); start < 1500 + rules.drift(); ++start) {
        const int mismatches = std::inner_product(query.begin(), query.end(), &text_[start], 0,
                                                  std::plus(), std::not_equal_to());
        if ((distance == Distance::kEdit ? edits[start + length] : mismatches) <= k) {
          expected.emplace_back(kBegin + start, false);
        }
      }
      EXPECT_FALSE(expected.empty());
      EXPECT_TRUE(found == expected) << length;
    }
  }
}

// The strings that a search from the 5' end enumerates, under an upper bound for each letter.
std::set<std::string> Enumerated(const std::string& circle, const std::string& query,
                                 const std::string& upper) {
  std::set<std::string> strings;
  const std::string twice = circle + circle;
  for (size_t start = 0; start < circle.size(); ++start) {
    int errors = 0;
    for (size_t i = 0; i < query.size(); ++i) {
      errors += twice[start + i] == query[i] ? 0 : 1;
      if (errors > upper[i] - '0') break;
      strings.insert(twice.substr(start, i + 1));
    }
  }
  return strings;
}

TEST_P(Kernels, SearchesWithOneOrderEnumerateEachStringOnce) {
  const std::string query = text_.substr(700, 9);
  const std::string circle =
      std::string(genome_->shards().front().lead - 1, 'A') + "C" + text_ + "C";
  std::set<std::string> strings = Enumerated(circle, query, "111111333");
  strings.merge(Enumerated(circle, query, "000222222"));

  Strategy strategy;
  strategy.scheme.searches = {{{0, 1, 2}, {0, 0, 0}, {1, 1, 3}}, {{0, 1, 2}, {0, 0, 0}, {0, 2, 2}}};
  strategy.parts = {3, 3, 3};
  strategy.switch_depths = {0, 0};
  SearchOptions options;
  options.k = 3;
  options.distance = Distance::kHamming;
  options.strands = Strands::kPlus;
  options.shortcuts = false;
  const Catalogue catalogue = Catalogue::BuiltIn();
  const std::string_view letters = query;
  uint64_t nodes = 0;
  const auto sink = [&](size_t, Answer& answer) { return (nodes = answer.nodes) > 0; };
  const Planner planner(*genome_, catalogue);
  const Plan plan(strategy, ShapeOf(options, 9, 3), planner.index_size());
  Searcher().Search(planner, plan, options, {&letters, 1}, sink, [] { return false; });
  EXPECT_EQ(nodes, strings.size());
}

}  // namespace
}  // namespace nearseq
