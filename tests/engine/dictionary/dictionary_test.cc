#include "engine/dictionary/dictionary.h"

#include "engine/dictionary/dictionary_writer.h"
#include "engine/dictionary/lookup.h"
#include "tests/engine/search/dice.h"
#include "tests/support/scratch_folder.h"

namespace nearseq {
namespace {

using Strings = std::vector<std::string>;

bool Never() { return false; }

std::string DictionaryBytes(const Strings& patterns, int k) {
  const ScratchFolder folder;
  DictionaryWriter writer(k);
  for (const std::string& pattern : patterns) {
    EXPECT_EQ(writer.Add("p" + std::to_string(writer.pattern_count()), pattern), absl::OkStatus());
  }
  EXPECT_EQ(writer.Write(folder.path() / "d.nsd", false), absl::OkStatus());
  return ReadBytes(folder.path() / "d.nsd");
}

absl::StatusOr<std::unique_ptr<const Dictionary>> OpenBytes(const std::string& bytes, bool verify) {
  static const ScratchFolder folder;
  WriteBytes(folder.path() / "d.nsd", bytes);
  return Dictionary::Open(folder.path() / "d.nsd", {.verify = verify});
}

std::unique_ptr<const Dictionary> MakeDictionary(const Strings& patterns, int k) {
  return OpenBytes(DictionaryBytes(patterns, k), true).value();
}

absl::StatusOr<LookupResult> LookUpAll(const Dictionary& dictionary, const LookupOptions& options,
                                       const Strings& texts) {
  return LookUp(dictionary, options, std::vector<std::string_view>(texts.begin(), texts.end()),
                Never);
}

// Rows with the pattern's number in place of the sequence's.
std::vector<oracle::Row> ExpectedRows(const Strings& patterns, const std::string& text,
                                      const oracle::Options& options) {
  std::vector<oracle::Row> rows;
  for (size_t pattern = 0; pattern < patterns.size(); ++pattern) {
    for (const oracle::Row& row : oracle::Search({text}, patterns[pattern], options).rows) {
      rows.emplace_back(row).sequence = pattern;
    }
  }
  return rows;
}

std::vector<oracle::Row> FoundRows(const Dictionary& dictionary, const LookupResult& result,
                                   size_t text) {
  Describer describer(*result.text, result.options);
  std::vector<oracle::Row> rows;
  for (const auto& [hit, pattern] : result.answers[text].hits) {
    describer.SetQuery(dictionary.pattern(pattern).letters);
    rows.push_back(AsRow(describer.Describe(hit)));
    EXPECT_EQ(std::exchange(rows.back().sequence, pattern), text);
  }
  return rows;
}

void ExpectOraclesRows(Dice& dice, const Strings& patterns, int built_k, const Strings& texts,
                       const oracle::Options& options) {
  const SearchOptions search = EngineOptions(options);
  LookupOptions lookup{options.k, search.distance, search.ambiguous, search.strands,
                       search.all_ends};
  if (dice.OneIn(2)) lookup.candidate_batch = dice.Between(1, 100);
  if (dice.OneIn(5)) lookup.max_hits = dice.Between(0, 5);
  const auto dictionary = MakeDictionary(patterns, built_k);
  const LookupResult result = LookUpAll(*dictionary, lookup, texts).value();
  for (size_t text = 0; text < texts.size(); ++text) {
    std::vector<oracle::Row> expected = ExpectedRows(patterns, texts[text], options);
    ASSERT_EQ(result.answers[text].more_hits, expected.size() > lookup.max_hits);
    expected.resize(std::min<uint64_t>(expected.size(), lookup.max_hits));
    ASSERT_EQ(Difference(expected, FoundRows(*dictionary, result, text)), "")
        << options << " in a dictionary for " << built_k << " of "
        << testing::PrintToString(patterns) << " in " << texts[text];
    for (int distance = 0; distance <= kMaxErrors; ++distance) {
      ASSERT_EQ(result.answers[text].counts[distance],
                std::ranges::count(expected, distance, &oracle::Row::distance));
    }
  }
}

TEST(LookUp, GivesTheOraclesRowsForMixedPatterns) {
  Dice dice;
  for (int round = 0; round < Rounds(250) && !HasFailure(); ++round) {
    const int built_k = round % 10 == 0 ? round / 10 % (kMaxErrors + 1) : dice.Between(0, 4);
    Strings patterns(built_k > 4 ? 2 : dice.Between(1, 8));
    for (std::string& pattern : patterns) {
      pattern = dice.Query(built_k + dice.Between(1, dice.OneIn(5) ? 300 : 25));
      const int at = dice.Between(0, static_cast<int>(pattern.size()) - 1);
      if (dice.OneIn(8)) pattern.insert(at, dice.Between(1, 12), 'N');
    }
    oracle::Options options = dice.Errors(dice.OneIn(2) ? built_k : dice.Between(0, built_k));
    if (dice.OneIn(3)) dice.Select(0, 1, options);
    ExpectOraclesRows(dice, patterns, built_k,
                      dice.Sequences(patterns, options, built_k > 4 ? 600 : 1500), options);
  }
}

TEST(LookUp, KeepsASiteWholeAcrossBatches) {
  Dice dice;
  for (int round = 0; round < Rounds(20) && !HasFailure(); ++round) {
    const std::string run(dice.Between(500, 3000), 'A');
    const Strings patterns = {dice.Mutant(run.substr(0, 20), 2, true), "TTTTTTGTTTTT"};
    oracle::Options options;
    options.k = 2;
    ExpectOraclesRows(dice, patterns, 2, {dice.Mutant(run, 5, true) + dice.Query(700) + run},
                      options);
  }
}

TEST(LookUp, ABadTextFailsAlone) {
  const auto dictionary = MakeDictionary({"GATTACA"}, 1);
  const LookupResult result = LookUpAll(*dictionary, {}, {"GATTACA-", "", "GATXACA"}).value();
  EXPECT_EQ(result.answers[0].status.message(),
            "letter 8 of the text is '-', which is no IUPAC letter");
  EXPECT_TRUE(result.answers[0].hits.empty());
  EXPECT_TRUE(result.answers[1].status.ok());
  EXPECT_EQ(FoundRows(*dictionary, result, 2).at(0).cigar, "3=1X3=");
  EXPECT_TRUE(LookUpAll(*dictionary, {}, {}).value().answers.empty());
}

TEST(LookUp, RefusesAHigherKAndCanBeCancelled) {
  const auto dictionary = MakeDictionary({"GATTACA"}, 1);
  EXPECT_EQ(LookUpAll(*dictionary, {.k = 2}, {"A"}).status().message(),
            "k is 2; the dictionary was built for at most 1");
  const std::string_view text = "GATTACA";
  EXPECT_TRUE(absl::IsCancelled(LookUp(*dictionary, {}, {&text, 1}, [] { return true; }).status()));
}

TEST(Dictionary, KeepsItsPatterns) {
  const auto dictionary = MakeDictionary({"gauuRca", "CCGG"}, 2);
  EXPECT_EQ(dictionary->k(), 2);
  ASSERT_EQ(dictionary->pattern_count(), 2);
  EXPECT_EQ(dictionary->pattern(0).letters, "GATTRCA");
  EXPECT_EQ(dictionary->pattern(1).name, "p1");
  EXPECT_EQ(dictionary->fingerprint(), MakeDictionary({"GATTRCA", "CCGG"}, 0)->fingerprint());
  EXPECT_NE(dictionary->fingerprint(), MakeDictionary({"GATTRC", "ACCGG"}, 2)->fingerprint());
}

TEST(DictionaryWriter, RefusesWhatCannotBeSearched) {
  DictionaryWriter writer(3);
  for (const std::string& letters :
       Strings{"ACG", "ACGTX", std::string(kMaxQueryLength + 1, 'A')}) {
    EXPECT_TRUE(absl::IsInvalidArgument(writer.Add("p", letters)));
  }
  EXPECT_EQ(writer.pattern_count(), 0);
}

TEST(Dictionary, RefusesEveryAlteredByteAndSurvivesItUnverified) {
  const std::string whole = DictionaryBytes({"GATTACAGGC", "AC"}, 1);
  for (size_t at = 0; at < whole.size(); ++at) {
    std::string altered = whole;
    altered[at] = static_cast<char>(altered[at] ^ 1 << at % 7);
    EXPECT_FALSE(OpenBytes(altered, true).ok()) << at;
    EXPECT_FALSE(OpenBytes(whole.substr(0, at), false).ok()) << at;
    if (const auto unverified = OpenBytes(altered, false); unverified.ok()) {
      EXPECT_TRUE(LookUpAll(**unverified, {}, {"TTGATTACAGGCTT"}).ok());
    }
  }
}

}  // namespace
}  // namespace nearseq
