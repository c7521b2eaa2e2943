#include "engine/seqio/record_reader.h"

#include <gmock/gmock.h>

#include "absl/strings/str_cat.h"
#include "engine/seqio/typed_sequence.h"
#include "tests/engine/seqio/sample_files.h"
#include "tests/support/random_letters.h"

namespace nearseq {
namespace {

using namespace std::string_literals;
using testing::EndsWith;
using testing::HasSubstr;
using testing::StartsWith;

TEST(RecordReader, EveryFormGivesTheCleanFilesRecords) {
  const std::map<std::string, std::string> samples = {
      {">a first\nACGT\nacRN\n>b\nGGU\n", "a=ACGTacRN b=GGU "},
      {"@a first\nACGT\n+\n@II;\n@b\nGG\n+b\n#+\n", "a=ACGT/@II; b=GG/#+ "},
      {"name,sequence\na,ACGT\nb,GGU\n", "a=ACGT b=GGU "},
      {"ACGT\nGGU\n", "query1=ACGT query2=GGU "}};
  for (const auto& [text, records] : samples) {
    for (const auto& [form, content] : SavedForms(text)) {
      EXPECT_EQ(ReadRecords(content), records) << form;
    }
  }
}

TEST(RecordReader, ReadsFastaAsPeopleWriteIt) {
  EXPECT_EQ(ReadRecords(">  a\tb\nAC\n"), "a=AC ");
  EXPECT_EQ(ReadRecords(">a \xFF\0\x1A>@\nAC\n"s), "a=AC ");
  EXPECT_EQ(ReadRecords(">a\n  1 acgtacgtac gt 12\n 13\u00A0ac\n"), "a=acgtacgtacgtac ");
  EXPECT_EQ(ReadRecords(">a\n5'-ACGT\nAC-3'\n"), "a=ACGTAC ");
  EXPECT_EQ(ReadRecords(">a\nAC\n\uFEFF>b\nGT\n"), "a=AC b=GT ");
  EXPECT_EQ(ReadRecords(">a\n>\nAC\n>c"), "a= query2=AC c= ");
  EXPECT_EQ(ReadRecords(">caf\u00E9\nA\n>caf\xE9\nC\n"), "caf\u00E9=A caf%E9=C ");
  EXPECT_EQ(ReadRecords(">a\nAXx\n", LetterX::kUnknownBase), "a=ANN ");
  EXPECT_EQ(ReadRecords(""), "");
  EXPECT_EQ(ReadRecords("\n; nothing\n"), "");
}

TEST(RecordReader, ReadsFastqAsPeopleWriteIt) {
  EXPECT_EQ(ReadRecords("@a\nACG\nTA\n+\n@II\n@I\n@b\nC\n+\nI\n"), "a=ACGTA/@II@I b=C/I ");
  EXPECT_EQ(ReadRecords("@a\n\n+\n\n@b\nA.C\n+\nIII\n@c\n\n+\n"), "a= b=ANC/III c= ");
}

TEST(RecordReader, ABadRecordFailsAlone) {
  EXPECT_EQ(ReadRecords(">a\nAC\nA-C\n>b\nGT\n"),
            "a=[f, line 3: '-' is an alignment gap; remove the gaps first] b=GT ");
  EXPECT_EQ(ReadRecords("@a\nAXC\n+\nIII\n@b\nG\n+\nI\n"),
            "a=[f, line 2: 'X' is not a DNA letter] b=G/I ");
  EXPECT_EQ(ReadRecords(">a\nT0123\n"), "a=[f, line 2: '0' is not a DNA letter] ");
  EXPECT_THAT(ReadRecords(">a\nAC>b\nGT\n"), HasSubstr("line 2: '>' inside a sequence"));
  EXPECT_THAT(ReadRecords(">a\nAC\n>b\nMKVLEEQ\n>c\nG\n"), EndsWith("is no base)] c=G "));
}

TEST(RecordReader, FindsAStrayByteAtEveryPlace) {
  for (size_t length = 1; length < 50; ++length) {
    for (size_t place = 0; place < length; ++place) {
      std::string letters(length, 'A');
      std::string qualities(length, 'I');
      qualities[place] = '\x80';
      EXPECT_THAT(ReadRecords(absl::StrCat("@a\n", letters, "\n+\n", qualities)),
                  HasSubstr("line 4"));
      letters[place] = '\xC1';
      EXPECT_THAT(ReadRecords(">a\n" + letters), HasSubstr("byte 0xC1"));
    }
  }
}

TEST(RecordReader, NamesWhatBreaksAFile) {
  const std::map<std::string, std::string> errors = {
      {"@a\nACGT\n+\nIII\n@\nA\n+\nI\n", "f, line 4: the quality line has the wrong length"},
      {"@a\nACGT\n+\nIIIII\n", "f, line 4: the quality line has the wrong length"},
      {"@a\nAC\nGT\n+\nII\nI\n@b1\nA\n+\nI\n", "f, line 5: the quality line has the wrong length"},
      {"@a\nACGT\n", "f, line 2: the file is cut off"},
      {"@a\nACGT\n@b\nACGT\n", "f, line 3: 'a' has no '+' line"},
      {">p\nMKVLAAGIVGLLLAQ\n", "f, line 2: this looks like protein"},
      {"MKVLAAGIVGLLLAQ\n", "f, line 1: this looks like protein"},
      {"My guides\n>a\nACGT\n", "f, line 1: this looks like FASTA with other text before"},
      {"LOCUS       X 5 bp\nORIGIN\n 1 acgta\n", "f, line 1: this looks like GenBank"},
      {"@HD\tVN:1.6\n", "f, line 1: this looks like SAM"},
      {Filtered("gzip", "BAM\1\0\0\0\0"s), "f, line 1: this looks like BAM"},
      {Filtered("tar -c in", ">a\nAC\n"), "f, line 1: this looks like a tar archive"},
      {"PK\3\4\x14\0"s, "f, line 1: this looks like a zip archive"},
      {"\x7F"
       "ELF\2\1\1\0\0"s,
       "f, line 1: this looks like binary data"},
      {"\xFF\xFE>\0a\0\n\0A"s, "f, line 2: the UTF-16LE text is cut off"}};
  for (const auto& [content, error] : errors) EXPECT_THAT(ReadRecords(content), StartsWith(error));
}

TEST(RecordReader, NoCutOrAlteredArchivePassesAsWhole) {
  const std::string text = ">a\nACGTTGCA\n>b\nGGATCC\n";
  for (const char* packer : {"gzip -n", "bzip2", "xz -0", "zstd -q"}) {
    const std::string whole = Filtered(packer, text);
    for (size_t size = 4; size < whole.size(); ++size) {
      EXPECT_THAT(ReadRecords(whole.substr(0, size)), EndsWith("data is cut off")) << packer;
      std::string altered = whole;
      altered[size] ^= 4;
      EXPECT_THAT(ReadRecords(altered), testing::AnyOf("a=ACGTTGCA b=GGATCC ", HasSubstr("line")));
    }
    EXPECT_THAT(ReadRecords(whole + "trailing rubbish, long enough"), HasSubstr("is damaged"));
  }
  EXPECT_EQ(ReadRecords(BgzipBlock(text)), "a=ACGTTGCA f, line 5: the gzip data is cut off");
}

TEST(RecordReader, RecordsCrossTheBuffersBorders) {
  std::mt19937 random(1);
  std::string text;
  std::string records;
  for (int i = 0; i < 3000; ++i) {
    const std::string letters = RandomLetters(random, i == 1500 ? 300'000 : 1 + random() % 150);
    const std::string qualities = RandomLetters(random, letters.size(), "@+I#;");
    text.append("@r\r\n").append(letters).append("\r\n+\r\n").append(qualities).append("\r\n");
    records.append("r=").append(letters).append("/").append(qualities).append(" ");
  }
  for (const char* filter : {"cat", "gzip -1", "zstd -q", "iconv -t UTF-16"}) {
    EXPECT_TRUE(ReadRecords(Filtered(filter, text)) == records) << filter;
  }
}

TEST(RecordReader, TellsFormatLinesAndProgress) {
  const ScratchFolder folder;
  const std::string path = folder.path() / "reads.txt";
  WriteBytes(path, "\n@a\nAC\n+\nII\n");
  absl::StatusOr<RecordReader> reader = RecordReader::Open(path);
  ASSERT_TRUE(reader.ok());
  Record record;
  EXPECT_EQ(reader->format(), RecordFormat::kFastq);
  EXPECT_TRUE(reader->Next(record));
  EXPECT_EQ(record.line, 2);
  EXPECT_EQ(reader->size(), 12);
  EXPECT_EQ(reader->bytes_read(), 12);
  EXPECT_TRUE(absl::IsNotFound(RecordReader::Open(path + "x").status()));
  EXPECT_THAT(RecordReader::Open(folder.path()).status().ToString(), HasSubstr("is a folder"));
}

TEST(ParseTypedSequence, TakesMarksAndBlanks) {
  for (const char* typed : {"AACGT", " AAC GT\n", "5'-AACGT-3'", "5′–AAC GT–3′", "5’ AACGT 3’",
                            "5-AACGT-3", "5'AACGT", "1 AACGT 5", "3'-TGCAA-5'"}) {
    EXPECT_EQ(ParseTypedSequence(typed).value_or("refused"), "AACGT") << typed;
  }
  for (const char* typed : {"AAC-GT", "3'-AACGT", "5'-FAM-AACGT-3'", "AAC1GT", "g1 AACGT"}) {
    EXPECT_FALSE(ParseTypedSequence(typed).ok()) << typed;
  }
}

}  // namespace
}  // namespace nearseq
