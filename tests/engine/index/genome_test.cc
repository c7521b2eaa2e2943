#include "engine/index/genome.h"

#include <gtest/gtest.h>

#include <cstddef>
#include <cstring>
#include <map>
#include <string>
#include <vector>

#include "engine/index/container_writer.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/test_genome.h"

namespace nearseq {
namespace {

using Sections = std::map<SectionId, std::string>;

std::vector<std::string> Sequences() {
  return {"ACGTTGCAAGGCTTAACCGGATATCGCG" + std::string(50, 'N') + "GATTACAGATTACA", "acgtRa", "T"};
}

constexpr BuildOptions kTwoShards{.kmer_length = 2, .max_shard_letters = 60, .shard_overlap = 20};

TEST(Genome, DescribesItsSequences) {
  const auto genome = MakeGenome(Sequences());
  ASSERT_EQ(genome->sequence_count(), 3);
  EXPECT_EQ(genome->total_length(), 99);
  const SequenceInfo second = genome->sequence(1);
  EXPECT_EQ(second.name, "s1");
  EXPECT_EQ(second.length, 6);
  // printf ACGTRA | md5sum
  EXPECT_EQ(second.md5, (std::array<uint8_t, 16>{0xa2, 0x99, 0xfe, 0x33, 0x15, 0x4b, 0xa0, 0x58,
                                                 0x29, 0xc5, 0x85, 0xe1, 0x51, 0x9a, 0x77, 0xab}));
}

TEST(Genome, FindsEveryNameAndNoOther) {
  const auto genome = MakeGenome(std::vector<std::string>(120, "ACGT"));
  for (size_t index = 0; index < 120; ++index) {
    EXPECT_EQ(genome->FindSequence(genome->sequence(index).name), index);
  }
  for (const char* name : {"", "a", "s", "s120", "S1", "z"}) {
    EXPECT_EQ(genome->FindSequence(name), std::nullopt);
  }
}

TEST(Genome, FingerprintFollowsLettersAndNotOptions) {
  const std::string fingerprint = MakeGenome({"ACGTA", "CC"})->fingerprint();
  EXPECT_EQ(fingerprint.size(), 32);
  EXPECT_EQ(MakeGenome({"acgta", "CC"}, {.sample_step = 1, .kmer_length = 3})->fingerprint(),
            fingerprint);
  EXPECT_NE(MakeGenome({"ACGTT", "CC"})->fingerprint(), fingerprint);
  EXPECT_NE(MakeGenome({"ACGT", "ACC"})->fingerprint(), fingerprint);
  EXPECT_NE(MakeGenome({"CC", "ACGTA"})->fingerprint(), fingerprint);
}

class GenomeFileTest : public testing::Test {
 protected:
  GenomeFileTest() { WriteGenome(Sequences(), path_, kTwoShards); }

  [[nodiscard]] Sections Read() const {
    const std::string bytes = ReadBytes(path_);
    const auto genome = Genome::Open(path_, {}).value();
    Sections sections;
    for (const SectionEntry& entry : genome->sections()) {
      sections[entry.id] = bytes.substr(entry.offset, entry.size);
    }
    return sections;
  }

  // Opens a file of these sections whose checksums are all right.
  [[nodiscard]] absl::StatusCode Open(const Sections& sections) const {
    std::vector<SectionPlan> plan;
    for (const auto& [id, bytes] : sections) plan.push_back({id, bytes.size()});
    std::filesystem::remove(path_);
    auto writer = ContainerWriter::Create(path_, kGenomeFile, plan).value();
    for (const auto& [id, bytes] : sections) writer.Append(id, bytes);
    EXPECT_EQ(writer.Commit(false), absl::OkStatus());
    return Genome::Open(path_, {}).status().code();
  }

  ScratchFolder folder_;
  std::filesystem::path path_ = folder_.path() / "genome.nsq";
};

// Users keep their indexes, so two_shards.v1.nsq is never made again. Unlike the files of
// tests/formats it has shards, and holds the writer to every byte.
TEST_F(GenomeFileTest, Version1IsStillReadAndWritten) {
  const auto genome = Genome::Open(TEST_FOLDER "/two_shards.v1.nsq", {});
  ASSERT_TRUE(genome.ok()) << genome.status();
  EXPECT_EQ((*genome)->format_version(), 1);
  EXPECT_EQ((*genome)->shards().size(), 2);
  EXPECT_EQ((*genome)->fingerprint(), "f3b989f4d0692c76282cdf74e9744c86");
  EXPECT_EQ(ReadBytes(path_), ReadBytes(TEST_FOLDER "/two_shards.v1.nsq"));
}

TEST_F(GenomeFileTest, AnAlteredSectionIsNamed) {
  const std::string whole = ReadBytes(path_);
  const auto genome = Genome::Open(path_, {}).value();
  for (const SectionEntry& entry : genome->sections()) {
    std::string bytes = whole;
    bytes[entry.offset + entry.size / 2] ^= 1;
    WriteBytes(path_, bytes);
    const absl::Status status = Genome::Open(path_, {}).status();
    EXPECT_NE(status.message().find("section " + SectionName(entry.id) + " does not match"),
              std::string::npos)
        << status;
  }
}

TEST_F(GenomeFileTest, NamesOutOfOrderAndEndlessSequencesAreRefused) {
  const Sections whole = Read();
  for (const char* names : {"s1s0s2", "s0s0s2"}) {
    Sections sections = whole;
    sections[{kNamesTag}] = names;
    EXPECT_EQ(Open(sections), absl::StatusCode::kDataLoss) << names;
  }
  Sections sections = whole;
  sections[{kSequencesTag}].replace(offsetof(SequenceRecord, length), 8, 8, '\xff');
  EXPECT_EQ(Open(sections), absl::StatusCode::kDataLoss);
}

TEST_F(GenomeFileTest, ASectionThatIsMissingOrShortIsRefused) {
  const Sections whole = Read();
  ASSERT_EQ(Open(whole), absl::StatusCode::kOk);
  for (const auto& [id, bytes] : whole) {
    Sections sections = whole;
    for (size_t size = 0; size < bytes.size(); ++size) {
      // Any number of whole runs is a possible list of them.
      if (id.tag == kUnknownTag && size % sizeof(UnknownRun) == 0) continue;
      sections[id] = bytes.substr(0, size);
      EXPECT_EQ(Open(sections), absl::StatusCode::kDataLoss) << SectionName(id) << " " << size;
    }
    sections.erase(id);
    EXPECT_EQ(Open(sections), absl::StatusCode::kDataLoss) << SectionName(id);
  }
}

TEST_F(GenomeFileTest, ImpossibleSizesAndOffsetsAreRefused) {
  const Sections whole = Read();
  const auto expect_refused = [&](const Tag& tag, size_t offset, uint32_t value) {
    Sections sections = whole;
    std::memcpy(&sections[{tag}][offset], &value, sizeof(value));
    EXPECT_EQ(Open(sections), absl::StatusCode::kDataLoss) << SectionName({tag}) << " " << offset;
  };
  for (const Tag& tag : {kShardsTag, kSegmentsTag, kUnknownTag, kNameOrderTag}) {
    for (size_t offset = 0; offset < whole.at({tag}).size(); offset += sizeof(uint32_t)) {
      expect_refused(tag, offset, 0xFFFFFFFF);
    }
  }
  expect_refused(kSequencesTag, offsetof(SequenceRecord, name_end), 7);
  expect_refused(kSequencesTag, offsetof(SequenceRecord, length), 91);
  expect_refused(kShardsTag, offsetof(ShardRecord, sample_step), 0);
  expect_refused(kShardsTag, offsetof(ShardRecord, kmer_length), 0);
  expect_refused(kForwardTag, offsetof(RankLine, low_count), 1000);
}

}  // namespace
}  // namespace nearseq
