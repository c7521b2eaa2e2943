#include "engine/seqio/genome_reader.h"

#include <gmock/gmock.h>

#include <vector>

#include "tests/engine/seqio/sample_files.h"
#include "tests/support/random_letters.h"

namespace nearseq {
namespace {

using testing::HasSubstr;

// "name=letters " for each sequence and warnings in brackets, then the error. Files are f1, f2...
std::string Read(const std::vector<std::string>& contents, size_t* longest_piece = nullptr) {
  const ScratchFolder folder;
  std::vector<std::string> paths;
  for (const std::string& content : contents) {
    paths.push_back(folder.path().string() + "/f" + std::to_string(paths.size() + 1));
    WriteBytes(paths.back(), content);
  }
  std::string read;
  GenomeSink sink;
  sink.begin_sequence = [&](std::string_view name) { read.append(name).append("="); };
  sink.letters = [&](std::string_view letters) {
    read += letters;
    if (longest_piece != nullptr) *longest_piece = std::max(*longest_piece, letters.size());
  };
  sink.end_sequence = [&] { read += ' '; };
  sink.warning = [&](std::string_view text) { read.append("[").append(text).append("] "); };
  const absl::Status status = ReadGenome(paths, sink);
  return Replaced(read + std::string(status.message()), folder.path().string() + "/", "");
}

TEST(ReadGenome, EveryFormGivesTheCleanFilesSequences) {
  for (const auto& [form, content] : SavedForms("> a first\nACGT\n5 acXR N\n>b\nGGU\n")) {
    EXPECT_EQ(Read({content}), "a=ACGTacNRN b=GGU ") << form;
  }
}

TEST(ReadGenome, ReadsVeryLongLinesInPieces) {
  std::mt19937 random(1);
  const std::string letters = RandomLetters(random, 1'000'000);
  const std::string prose(200'000, '>');
  size_t longest_piece = 0;
  EXPECT_TRUE(Read({">a " + prose + "\n" + letters + "\n;" + prose + "\n>b\n" + letters},
                   &longest_piece) == "a=" + letters + " b=" + letters + " ");
  EXPECT_LT(longest_piece, 200'000);
  EXPECT_THAT(Read({">a\n" + letters + "\n" + letters + "-"}), HasSubstr("f1, line 3: '-'"));
}

TEST(ReadGenome, SkipsAnEmptyRecordWithAWarning) {
  EXPECT_EQ(Read({">a\n>b\nAC\n", ">c\nG\n>d"}),
            "[f1, line 1: skipped 'a', which has no letters] b=AC c=G "
            "[f2, line 3: skipped 'd', which has no letters] ");
}

TEST(ReadGenome, NamesCauseFileAndLine) {
  EXPECT_THAT(Read({">b\nA\n>a x\nAC\n", "\n>a y\nGT\n"}),
              HasSubstr("f2, line 2: the sequence name 'a' is used twice, first in f1, line 3"));
  EXPECT_THAT(Read({">a\nAC\nMKVLEEQ\n"}), HasSubstr("f1, line 3: this looks like protein"));
  EXPECT_THAT(Read({">a\nAC..GT\n"}), HasSubstr("f1, line 2: '.' is an alignment gap"));
  EXPECT_THAT(Read({">\nAC\n"}), HasSubstr("f1, line 1: the header has no name"));
  EXPECT_THAT(Read({"@a\nAC\n+\nII\n"}), HasSubstr("f1, line 1: this looks like FASTQ"));
  EXPECT_THAT(Read({"\nACGT\n"}), HasSubstr("f1, line 2: this looks like a bare sequence"));
  EXPECT_THAT(Read({">a\nAC\n", ""}), HasSubstr("f2: the file holds no sequence"));
  const std::string packed = Filtered("gzip", ">a\nAC\nGT\n");
  EXPECT_EQ(Read({packed.substr(0, packed.size() - 1)}), "f1, line 4: the gzip data is cut off");
}

}  // namespace
}  // namespace nearseq
