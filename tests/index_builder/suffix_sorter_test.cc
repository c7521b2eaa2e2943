#include "index_builder/suffix_sorter.h"

#include <gtest/gtest.h>

#include <random>
#include <string>
#include <utility>
#include <vector>

#include "index_builder/difference_cover.h"
#include "index_builder/sequence_set.h"
#include "index_builder/shard_plan.h"
#include "tests/support/random_letters.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/test_genome.h"

namespace nearseq {
namespace {

Circle MakeCircle(const std::string& letters) {
  SequenceSet sequences;
  sequences.Append(letters);
  sequences.EndSequence("s");
  const PackedText text(sequences.Text());
  return {text, PlanShards(text, {})->front(), Direction::kForward};
}

// The least limit that leaves `bytes`.
uint64_t LimitFor(uint64_t bytes) {
  constexpr uint64_t kAmple = uint64_t{1} << 40;
  return kAmple - MemoryBudget(kAmple).left() + bytes;
}

// Suffixes are in order if each is less than the next by its first letter and then by the row of
// what follows that letter. This takes linear time however repetitive the letters are.
void ExpectSorted(const Circle& circle, const std::vector<Suffix>& rows) {
  ASSERT_EQ(rows.size(), circle.size());
  std::vector<uint64_t> rank(rows.size() + 1);
  for (size_t row = 0; row < rows.size(); ++row) rank[PlaceOf(rows[row])] = row + 1;
  const auto key = [&](Suffix suffix) {
    return circle.Word(PlaceOf(suffix)) >> 62 << 32 | rank[PlaceOf(suffix) + 1];
  };
  size_t faults = 0;
  for (size_t row = 0; row < rows.size(); ++row) {
    if (row > 0 && key(rows[row - 1]) >= key(rows[row])) ++faults;
    if (LetterBefore(rows[row]) != circle.Before(PlaceOf(rows[row]))) ++faults;
  }
  EXPECT_EQ(faults, 0);
}

void ExpectSorts(const std::string& letters, size_t threads) {
  const Circle circle = MakeCircle(letters);
  std::vector<Suffix> rows;
  const auto collect = [&](std::span<const Suffix> block) {
    rows.insert(rows.end(), block.begin(), block.end());
    return absl::OkStatus();
  };
  ASSERT_EQ(SortSuffixes(circle, threads, MemoryBudget(1 << 30), collect), absl::OkStatus());
  ExpectSorted(circle, rows);
}

// Grows by random letters, and by exact copies, which may overlap themselves, of all sizes.
std::string Repetitive(std::mt19937& random, size_t length) {
  std::string letters = "G";
  while (letters.size() < length) {
    letters += RandomLetters(random, random() % (1U << random() % 14));
    const size_t back = 1 + random() % (1U << random() % 18) % letters.size();
    for (size_t left = random() % (1U << random() % 16); left > 0; --left) {
      letters += letters[letters.size() - back];
    }
  }
  return letters;
}

TEST(DifferenceCover, AnyTwoPlacesReachMarksTogether) {
  const auto marked = [](uint64_t place) {
    return cover::kMarks[cover::kMarkNumbers[place % cover::kPeriod]] == place % cover::kPeriod;
  };
  for (const uint64_t a : {0U, 1U, 777U, 4'294'960'000U}) {
    for (uint64_t b = 0; b < cover::kPeriod; ++b) {
      const uint64_t shift = cover::Shift(a, b);
      ASSERT_TRUE(shift < cover::kPeriod && marked(a + shift) && marked(b + shift));
    }
  }
}

TEST(SuffixSorter, SortsRepeatsOfAllSizes) {
  std::mt19937 random(1);
  for (size_t threads = 1; threads <= 5; ++threads) {
    ExpectSorts(Repetitive(random, 12'000 << threads), threads);
  }
}

TEST(SuffixSorter, SortsAFibonacciWord) {
  std::string shorter = "A";
  std::string word = "AT";
  while (word.size() < 100'000) {
    shorter.insert(0, word);
    std::swap(shorter, word);
  }
  ExpectSorts(word, 2);
}

TEST(SuffixSorter, KeepsBlocksWithinTheBudget) {
  std::mt19937 random(2);
  const Circle circle = MakeCircle(RandomLetters(random, 300'000));
  std::vector<Suffix> rows;
  const auto collect = [&](std::span<const Suffix> block) {
    EXPECT_LE(block.size(), circle.size() / 24);
    rows.insert(rows.end(), block.begin(), block.end());
    return absl::OkStatus();
  };
  const uint64_t limit = LimitFor(LeastSortingBytes(circle.size(), 1));
  EXPECT_TRUE(absl::IsResourceExhausted(SortSuffixes(circle, 1, MemoryBudget(limit - 1), collect)));
  const Circle one_bucket = MakeCircle(std::string(300'000, 'T'));
  EXPECT_TRUE(absl::IsResourceExhausted(SortSuffixes(one_bucket, 1, MemoryBudget(limit), collect)));
  ASSERT_EQ(SortSuffixes(circle, 1, MemoryBudget(limit), collect), absl::OkStatus());
  ExpectSorted(circle, rows);
}

TEST(SuffixSorter, TheFileDependsNeitherOnThreadsNorOnTheBudget) {
  std::mt19937 random(3);
  const std::vector<std::string> genome = {RandomLetters(random, 300'000),
                                           Repetitive(random, 20'000)};
  const ScratchFolder folder;
  WriteGenome(genome, folder.path() / "ample", {.threads = 7});
  const uint64_t size = genome[0].size() + genome[1].size() + 2000;
  WriteGenome(genome, folder.path() / "tight",
              {.memory = LimitFor(LeastSortingBytes(size, 1) + size / 2 + 50'000)});
  EXPECT_TRUE(ReadBytes(folder.path() / "ample") == ReadBytes(folder.path() / "tight"));
}

}  // namespace
}  // namespace nearseq
