#include "engine/search/primer_pairs.h"

#include <array>

#include "tests/engine/search/dice.h"
#include "tests/support/test_genome.h"

namespace nearseq {
namespace {

std::vector<oracle::Product> Amplify(const Genome& genome, const std::vector<std::string>& primers,
                                     const SearchOptions& options, uint64_t max_length) {
  std::array<std::vector<Hit>, 2> hits;
  const auto keep = [&](size_t primer, const Answer& answer) {
    hits.at(primer) = answer.hits;
    return true;
  };
  const std::vector<std::string_view> views(primers.begin(), primers.end());
  Searcher().Search(Planner(genome, BuiltInSchemes()), options, views, keep, [] { return false; });
  ProductFinder finder(genome.text(), hits[0], hits[1], max_length);
  std::vector<oracle::Product> products;
  for (Product product{}; finder.Next(product);) {
    const auto start = static_cast<int64_t>(product.start);
    const auto end = static_cast<int64_t>(product.end);
    products.push_back({product.sequence, start, end, product.right_primer == Primer::kReverse,
                        product.right.distance, end - product.right.span,
                        product.left_primer == Primer::kReverse, product.left.distance,
                        start + product.left.span});
  }
  return products;
}

TEST(ProductFinder, GivesTheOraclesProductsInOrder) {
  Dice dice;
  size_t products = 0;
  for (int round = 0; round < Rounds(200); ++round) {
    const std::vector<std::string> primers = {dice.Query(dice.Between(4, 22)),
                                              dice.Query(dice.Between(4, 22))};
    oracle::Options options = dice.Errors(dice.Between(0, 2));
    if (dice.OneIn(2)) options.exact_3p = dice.Between(1, 5);
    const std::vector<std::string> genome = dice.Sequences(primers, options, 500);
    const int max_length = dice.Pick<int>({dice.Between(0, 30), dice.Between(30, 200), 5000});
    const auto expected = oracle::Amplify(genome, primers[0], primers[1], options, max_length);
    ASSERT_EQ(Amplify(*MakeGenome(genome), primers, EngineOptions(options), max_length), expected);
    products += expected.size();
  }
  EXPECT_GT(products, 0);
}

TEST(ProductFinder, MeasuresAcrossARunOfN) {
  const auto genome = MakeGenome({"CCGATTACA" + std::string(1000, 'N') + "GGCCTTTCC"});
  const std::vector<oracle::Product> one = {{0, 2, 1016, true, 0, 1009, false, 0, 9}};
  EXPECT_EQ(Amplify(*genome, {"GATTACA", "AAAGGCC"}, {}, 1014), one);
  EXPECT_TRUE(Amplify(*genome, {"GATTACA", "AAAGGCC"}, {}, 1013).empty());
}

}  // namespace
}  // namespace nearseq
