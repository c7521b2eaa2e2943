#include "engine/index/container.h"

#include <gtest/gtest.h>
#include <xxhash.h>

#include <array>
#include <cstring>
#include <iterator>
#include <string>
#include <vector>

#include "engine/index/container_writer.h"
#include "tests/support/scratch_folder.h"

namespace nearseq {
namespace {

constexpr std::array kKnown = {MakeTag("one"), MakeTag("two")};
constexpr FileType kType{
    .magic = MakeTag("TESTFILE"), .version = 2, .noun = "toy", .known = kKnown};
constexpr SectionId kOne{kKnown[0]};
constexpr SectionId kTwo{kKnown[1], 7};

class ContainerTest : public testing::Test {
 protected:
  void Write(const std::vector<SectionPlan>& plan, const FileType& type = kType) const {
    auto writer = ContainerWriter::Create(path_, type, plan);
    ASSERT_TRUE(writer.ok()) << writer.status();
    for (const SectionPlan& section : plan)
      writer->Append(section.id, std::string(section.size, 'x'));
    ASSERT_EQ(writer->Commit(false), absl::OkStatus());
  }

  [[nodiscard]] absl::Status Open(bool verify = true) const {
    return Container::Open(path_, kType, verify).status();
  }

  void ExpectRefused(absl::StatusCode code, const std::string& cause) const {
    const absl::Status status = Open();
    EXPECT_EQ(status.code(), code) << status;
    EXPECT_NE(status.message().find(cause), std::string::npos) << status;
    EXPECT_NE(status.message().find(path_.string()), std::string::npos) << status;
  }

  ScratchFolder folder_;
  std::filesystem::path path_ = folder_.path() / "file";
};

TEST_F(ContainerTest, SectionsAreFilledSideBySide) {
  auto writer = ContainerWriter::Create(path_, kType, {{{kOne, 8}, {kTwo, 3}}});
  ASSERT_TRUE(writer.ok());
  writer->Append(kOne, std::array<uint32_t, 1>{5});
  writer->Append(kTwo, std::string("abc"));
  writer->Append(kOne, std::array<uint32_t, 1>{6});
  ASSERT_EQ(writer->Commit(true), absl::OkStatus());
  const auto file = Container::Open(path_, kType, true);
  ASSERT_TRUE(file.ok()) << file.status();
  std::span<const uint32_t> numbers;
  ASSERT_EQ(file->Get(kOne, numbers), absl::OkStatus());
  EXPECT_TRUE(std::ranges::equal(numbers, std::array{5U, 6U}));
  EXPECT_EQ(file->Get(kTwo, numbers), file->Damaged("section two.7 has the wrong size"));
  EXPECT_EQ(file->Get({kKnown[1]}, numbers), file->Damaged("section two is missing"));
}

TEST_F(ContainerTest, OnlyLargeSectionsBeginAHugePage) {
  Write({{kOne, 10}, {kTwo, kHugePageSize}});
  const auto file = Container::Open(path_, kType, true);
  ASSERT_TRUE(file.ok());
  EXPECT_EQ(file->sections()[0].offset, 128);
  EXPECT_EQ(file->sections()[1].offset, kHugePageSize);
}

TEST_F(ContainerTest, EveryAlteredByteAndEveryCutIsRefused) {
  Write({{kOne, 70}, {kTwo, 5}});
  const std::string whole = ReadBytes(path_);
  for (size_t at = 0; at < whole.size(); ++at) {
    SCOPED_TRACE(at);
    std::string altered = whole;
    altered[at] ^= 4;
    WriteBytes(path_, altered);
    if (at < sizeof(Tag)) {
      ExpectRefused(absl::StatusCode::kInvalidArgument, "not a nearseq toy");
    } else {
      ExpectRefused(absl::StatusCode::kDataLoss, "damaged");
    }
    EXPECT_EQ(Open(false).ok(), at >= sizeof(ContainerHeader) + 2 * sizeof(SectionEntry));
    WriteBytes(path_, whole.substr(0, at));
    ExpectRefused(absl::StatusCode::kDataLoss, at == 0 ? "empty" : "cut short");
    EXPECT_FALSE(Open(false).ok());
  }
  WriteBytes(path_, whole + "\n");
  ExpectRefused(absl::StatusCode::kDataLoss, "grew");
}

TEST_F(ContainerTest, SectionsOutOfPlaceAreRefusedWhateverTheChecksum) {
  Write({{kOne, 70}});
  const std::string whole = ReadBytes(path_);
  const std::vector<std::array<uint64_t, 2>> offsets_and_sizes = {
      {64, 70}, {129, 69}, {128, 71}, {256, 0}, {128, ~uint64_t{0}}, {~uint64_t{63}, 262}};
  for (const auto& place : offsets_and_sizes) {
    std::string bytes = whole;
    std::memcpy(&bytes[48], place.data(), sizeof(place));
    const uint64_t checksum = XXH3_64bits(&bytes[16], 16 + sizeof(SectionEntry));
    std::memcpy(&bytes[8], &checksum, sizeof(checksum));
    WriteBytes(path_, bytes);
    ExpectRefused(absl::StatusCode::kDataLoss, "section one is out of place");
  }
}

TEST_F(ContainerTest, TheFormatCanGrow) {
  Write({{{MakeTag("new")}, 9, SectionEntry::kOptional}, {kOne, 1}});
  EXPECT_EQ(Open(), absl::OkStatus());
  Write({{{MakeTag("new")}, 9}, {kOne, 1}});
  ExpectRefused(absl::StatusCode::kFailedPrecondition, "section new needs a newer nearseq");
  FileType other = kType;
  other.version = 1;
  Write({}, other);
  EXPECT_EQ(Open(), absl::OkStatus());
  other.version = 3;
  Write({}, other);
  ExpectRefused(absl::StatusCode::kFailedPrecondition, "format version 3");
}

TEST_F(ContainerTest, WhatIsNoFileIsRefused) {
  ExpectRefused(absl::StatusCode::kNotFound, "No such file");
  std::filesystem::create_directory(path_);
  ExpectRefused(absl::StatusCode::kInvalidArgument, "not a regular file");
  EXPECT_FALSE(ContainerWriter::Create(path_, kType, {}).ok());
}

TEST_F(ContainerTest, AFailedWriteLeavesTheEarlierFileAndNothingElse) {
  Write({{kOne, 4}});
  const std::string earlier = ReadBytes(path_);
  for (const size_t size : {3, 5}) {
    auto writer = ContainerWriter::Create(path_, kType, {{{kOne, 4}}});
    ASSERT_TRUE(writer.ok());
    writer->Append(kOne, std::string(size, 'y'));
    EXPECT_FALSE(writer->Commit(false).ok());
  }
  EXPECT_EQ(ContainerWriter::Create(path_, kType, {{{kOne, uint64_t{1} << 60}}}).status().code(),
            absl::StatusCode::kResourceExhausted);
  EXPECT_EQ(ReadBytes(path_), earlier);
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder_.path()), {}), 1);
}

TEST_F(ContainerTest, AMappingOutlivesTheReplacementOfItsFile) {
  Write({{kOne, 5000}});
  const auto file = Container::Open(path_, kType, false);
  ASSERT_TRUE(file.ok());
  Write({});
  std::span<const char> letters;
  ASSERT_EQ(file->Get(kOne, letters), absl::OkStatus());
  EXPECT_EQ(std::ranges::count(letters, 'x'), 5000);
}

}  // namespace
}  // namespace nearseq
