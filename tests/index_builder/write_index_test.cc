// Every array of an index against its plain twin, made from sorted rotations.
#include "index_builder/write_index.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <random>
#include <string>
#include <string_view>
#include <vector>

#include "engine/dna/letters.h"
#include "tests/support/random_letters.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/test_genome.h"

namespace nearseq {
namespace {

class Rotations {
 public:
  Rotations(const std::string& letters, Row lead)
      : circle_(std::string(lead - 1, 'A') + "C" + letters + "C"), places_(circle_.size()) {
    while (unrolled_.size() < 2 * circle_.size() + kMaxKmerLength) unrolled_ += circle_;
    std::iota(places_.begin(), places_.end(), 0);
    std::ranges::sort(places_, {}, [&](uint32_t place) { return From(place, circle_.size()); });
  }

  void ExpectRanks(std::span<const RankLine> lines) const {
    std::array<Row, 4> ranks{};
    for (Row row = 0; row < places_.size(); ++row) {
      ASSERT_EQ(Ranks(lines.data(), row), ranks) << "row " << row;
      ++ranks[kBaseLetters.find(unrolled_[places_[row] + circle_.size() - 1])];
    }
    EXPECT_EQ(Ranks(lines.data(), places_.size()), ranks);
  }

  void ExpectSamples(const FmIndex& index) const {
    std::vector<uint32_t> samples;
    for (Row row = 0; row < index.forward.size() * RankLine::kRows; ++row) {
      const RankLine& line = index.forward[row / RankLine::kRows];
      if (row % RankLine::kRows == 64) {
        ASSERT_EQ(line.mark_count, samples.size());
      }
      const bool marked = row < index.rows && places_[row] % index.sample_step == 0;
      ASSERT_EQ(line.halves[row / 64 % 2].mark >> row % 64 & 1, marked) << "row " << row;
      if (marked) samples.push_back(places_[row]);
    }
    EXPECT_TRUE(std::ranges::equal(index.samples, samples));
  }

  [[nodiscard]] Row FirstRow(std::string_view prefix) const {
    const auto start = [&](uint32_t place) { return From(place, prefix.size()); };
    return std::ranges::lower_bound(places_, prefix, {}, start) - places_.begin();
  }

 private:
  [[nodiscard]] std::string_view From(uint32_t place, size_t length) const {
    return {unrolled_.data() + place, length};
  }

  std::string circle_;
  std::string unrolled_;
  std::vector<uint32_t> places_;
};

void ExpectKmers(const FmIndex& index, const Rotations& forward, const Rotations& reverse) {
  for (size_t number = 0; number + 1 < index.kmers.size(); ++number) {
    std::string kmer;
    for (int i = 0; i < index.kmer_length; ++i) kmer += kBaseLetters[number >> 2 * i & 3];
    ASSERT_EQ(index.kmers[number].reverse, reverse.FirstRow(kmer));
    std::ranges::reverse(kmer);
    ASSERT_EQ(index.kmers[number].forward, forward.FirstRow(kmer));
  }
  EXPECT_EQ(index.kmers.back().forward, index.rows);
}

void ExpectPlainTwin(const Genome& genome) {
  for (const FmIndex& index : genome.shards()) {
    std::string letters;
    for (uint64_t position = index.text_begin; position < index.text_end; ++position) {
      const Planes planes = genome.text().Load(position);
      letters += kBaseLetters[(planes.low & 1) + 2 * (planes.high & 1)];
    }
    ASSERT_EQ(letters.find(std::string(index.lead - 1, 'A')), std::string::npos);
    const Rotations forward(letters, index.lead);
    const Rotations reverse({letters.rbegin(), letters.rend()}, index.lead);
    forward.ExpectRanks(index.forward);
    reverse.ExpectRanks(index.reverse);
    forward.ExpectSamples(index);
    ExpectKmers(index, forward, reverse);
    for (size_t base = 0; base < kBaseLetters.size(); ++base) {
      EXPECT_EQ(index.first_row[base], forward.FirstRow(kBaseLetters.substr(base, 1)));
    }
  }
}

TEST(WriteIndex, EverySmallSize) {
  std::mt19937 random(1);
  for (size_t length = 0; length < 300; ++length) {
    SCOPED_TRACE(length);
    ExpectPlainTwin(*MakeGenome({RandomLetters(random, length, length % 2 == 0 ? "ACGTN" : "AAAC")},
                                {.sample_step = static_cast<uint32_t>(1 + length % 7),
                                 .kmer_length = static_cast<int>(length % 5)}));
  }
}

std::string Repeated(const std::string& unit, size_t copies) {
  std::string letters;
  for (size_t i = 0; i < copies; ++i) letters += unit;
  return letters;
}

TEST(WriteIndex, RepeatsLongerThanThePeriod) {
  std::mt19937 random(3);
  const std::string copy = RandomLetters(random, 5000);
  const std::vector<std::vector<std::string>> genomes = {
      {std::string(3000, 'A')},
      {std::string(3000, 'C')},
      {std::string(3000, 'T')},
      {"C" + std::string(2500, 'A') + "GC" + std::string(2500, 'A')},
      {copy, copy, copy.substr(100), copy.substr(0, 4000)},
      {Repeated("AC", 3000), Repeated("GGAAT", 1000)},
      {Repeated(copy.substr(0, 171), 40), Repeated(copy.substr(0, 1024), 9)}};
  for (size_t i = 0; i < genomes.size(); ++i) {
    SCOPED_TRACE(i);
    ExpectPlainTwin(*MakeGenome(genomes[i], {.threads = static_cast<int>(1 + i % 3)}));
  }
}

TEST(WriteIndex, ShardsCoverTheTextAndOverlap) {
  std::mt19937 random(2);
  for (uint64_t most = 41; most < 1100; most += 53) {
    const auto genome =
        MakeGenome({RandomLetters(random, 1000)}, {.max_shard_letters = most, .shard_overlap = 30});
    const auto shards = genome->shards();
    EXPECT_EQ(shards.size() == 1, most >= 1000);
    for (size_t i = 0; i < shards.size(); ++i) {
      EXPECT_LE(shards[i].text_end - shards[i].text_begin, most);
      EXPECT_TRUE(i == 0 || shards[i].text_begin + 30 == shards[i - 1].text_end);
    }
    ExpectPlainTwin(*genome);
  }
}

TEST(LeastNeeds, AreNeverMoreThanTheBuildTakes) {
  std::mt19937 random(4);
  const ScratchFolder folder;
  const std::filesystem::path path = folder.path() / "genome.nsq";
  for (BuildOptions options : {BuildOptions{}, BuildOptions{.threads = 3, .sample_step = 32},
                               BuildOptions{.max_shard_letters = 99'000, .shard_overlap = 30}}) {
    SequenceSet sequences;
    EXPECT_EQ(LeastNeeds(sequences, options).disk, 0);
    sequences.Append(RandomLetters(random, 100'000) + std::string(500'000, 'N'));
    sequences.EndSequence("s");
    const BuildNeeds needs = LeastNeeds(sequences, options);
    options.sync = false;
    ASSERT_EQ(WriteIndex(sequences, options, path), absl::OkStatus());
    EXPECT_LE(needs.disk, std::filesystem::file_size(path));
    EXPECT_GE(needs.disk, std::filesystem::file_size(path) * 3 / 4);
    options.memory = needs.memory - 1;
    EXPECT_TRUE(absl::IsResourceExhausted(WriteIndex(sequences, options, path)));
  }
}

}  // namespace
}  // namespace nearseq
