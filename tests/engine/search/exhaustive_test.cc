// Every small query in every small sequence. The sequences make one genome, so each also has
// neighbours that must not matter.
#include "tests/engine/search/dice.h"

namespace nearseq {
namespace {

std::vector<std::string> AllStrings(std::string_view alphabet, size_t shortest, size_t longest) {
  std::vector<std::string> strings = {""};
  for (size_t next = 0; strings[next].size() < longest; ++next) {
    for (const char letter : alphabet) strings.push_back(strings[next] + letter);
  }
  std::erase_if(strings, [&](const std::string& string) { return string.size() < shortest; });
  return strings;
}

Trial Exhaustive(std::vector<std::string> genome, std::vector<std::string> queries,
                 const oracle::Options& options) {
  Trial trial;
  trial.genome = std::move(genome);
  trial.queries = std::move(queries);
  trial.options = options;
  trial.ways.resize(2);
  trial.ways[0].scheme = kScanScheme;
  trial.ways[1].scheme = "pigeonhole";
  trial.ways[1].limits.most_candidates = 1'000'000'000;
  return trial;
}

void ExpectAgreement(std::string_view bases, size_t longest_sequence, std::string_view letters,
                     size_t longest_query) {
  for (size_t k = 0; k < longest_query; ++k) {
    for (const int mode : {0, 1, 2}) {
      oracle::Options options;
      options.k = static_cast<int>(k);
      options.hamming = mode == 1;
      options.all_ends = mode == 2;
      ASSERT_TRUE(Agrees(Exhaustive(AllStrings(bases, 1, longest_sequence),
                                    AllStrings(letters, k + 1, longest_query), options)));
    }
  }
}

TEST(Exhaustive, TwoLetters) { ExpectAgreement("AT", 7, "AT", 5); }

TEST(Exhaustive, AllBasesAndN) { ExpectAgreement("ACGTN", 3, "ACGTN", 3); }

TEST(Exhaustive, EveryMixOfRestrictions) {
  constexpr int kMixes = 1 << Dice::kRestrictions;
  for (int mix = 0; mix < kMixes; ++mix) {
    const auto has = [&](int which) { return (mix >> which & 1) != 0; };
    oracle::Options options;
    options.k = 2;
    if (has(0)) options.pam = "T";
    if (has(1)) options.pam5 = "A";
    if (has(2)) options.exact_5p = 1;
    if (has(3)) options.exact_3p = 2;
    if (has(4)) options.max_mismatches = 0;
    if (has(5)) options.max_insertions = 1;
    if (has(6)) options.max_deletions = 1;
    if (has(7)) options.max_indels = 1;
    ASSERT_TRUE(Agrees(Exhaustive(AllStrings("AT", 6, 6), AllStrings("AT", 3, 4), options)));
  }
}

}  // namespace
}  // namespace nearseq
