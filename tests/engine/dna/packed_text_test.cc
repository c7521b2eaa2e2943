#include "engine/dna/packed_text.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <random>
#include <string>
#include <vector>

#include "engine/dna/letters.h"
#include "engine/dna/text_packer.h"
#include "tests/support/random_letters.h"

namespace nearseq {
namespace {

// Bases between runs of N whose lengths lie around the most that is kept whole.
std::string WithRunsOfN(std::mt19937& random, size_t pieces, size_t longest_piece) {
  constexpr std::array<size_t, 8> kRuns = {0, 1, 2, 31, 32, 33, 64, 200};
  std::string letters;
  for (size_t piece = 0; piece < pieces; ++piece) {
    letters += RandomLetters(random, random() % longest_piece);
    letters.append(kRuns[random() % kRuns.size()], 'N');
  }
  return letters;
}

PackedText::Arrays Pack(const std::vector<std::string>& sequences, TextPacker& packer) {
  for (const std::string_view sequence : sequences) {
    for (size_t at = 0; at < sequence.size(); at += 37) packer.Append(sequence.substr(at, 37));
    packer.EndSequence();
  }
  return packer.Finish();
}

std::string Extract(const PackedText& text, size_t sequence, size_t start, size_t end) {
  std::string letters(end - start, '?');
  text.Extract(sequence, start, end, letters.data());
  return letters;
}

void ExpectLoads(const PackedText& text, const std::string& plain) {
  for (uint64_t position = 0; position + 128 <= plain.size(); position += 7) {
    const Planes planes = text.Load(position);
    const uint64_t unknown = text.LoadUnknown(position);
    std::string letters = plain.substr(position, 64);
    for (size_t i = 0; i < 64; ++i) {
      if ((unknown >> i & 1) != 0) {
        letters[i] = 'N';
      } else if (letters[i] != '.') {
        letters[i] = kBaseLetters[(planes.low >> i & 1) + 2 * (planes.high >> i & 1)];
      }
    }
    ASSERT_EQ(letters, plain.substr(position, 64)) << "position " << position;
  }
}

void ExpectHolds(const std::vector<std::string>& sequences, std::mt19937& random) {
  TextPacker packer;
  const PackedText::Arrays arrays = Pack(sequences, packer);
  ASSERT_TRUE(PackedText::IsWellFormed(arrays));
  const PackedText text(arrays);
  std::string plain(PackedText::kMargin, '.');
  for (uint32_t index = 0; index < arrays.segments.size(); ++index) {
    const Segment& segment = text.segment(index);
    plain += sequences[segment.sequence].substr(segment.offset, segment.end - segment.begin);
    ASSERT_EQ(text.SegmentAt(segment.begin), index);
    ASSERT_EQ(text.SegmentAt(segment.end - 1), index);
  }
  ExpectLoads(text, plain.append(PackedText::kMargin, '.'));
  for (size_t index = 0; index < sequences.size(); ++index) {
    const std::string& sequence = sequences[index];
    ASSERT_EQ(Extract(text, index, 0, sequence.size()), sequence);
    const size_t start = random() % (sequence.size() + 1);
    const size_t length = random() % (sequence.size() - start + 1);
    ASSERT_EQ(Extract(text, index, start, start + length), sequence.substr(start, length));
  }
}

TEST(PackedText, HoldsSequencesOfEveryShape) {
  std::mt19937 random(1);
  ExpectHolds({}, random);
  ExpectHolds({"", "N", "", std::string(1000, 'N'), "A"}, random);
  for (const size_t longest_piece : {2, 100, 20'000}) {
    std::vector<std::string> sequences(longest_piece < 1000 ? 500 : 6);
    for (std::string& sequence : sequences) {
      sequence = WithRunsOfN(random, random() % 5, longest_piece);
    }
    ExpectHolds(sequences, random);
  }
  ExpectHolds({RandomLetters(random, 30'000, "AN")}, random);
}

TEST(PackedText, IgnoresCaseAndKnowsOnlyBases) {
  TextPacker packer;
  const PackedText text(Pack({"acgtuURyx*ACGT"}, packer));
  EXPECT_EQ(Extract(text, 0, 0, 14), "ACGTTTNNNNACGT");
}

TEST(PackedText, LeavesOutOnlyTheInsideOfLongRuns) {
  TextPacker packer;
  const auto segments =
      Pack({"A" + std::string(32, 'N') + "C" + std::string(1000, 'N') + "G"}, packer).segments;
  ASSERT_EQ(segments.size(), 2);
  EXPECT_EQ(segments[0].end - segments[0].begin, 34 + 16);
  EXPECT_EQ(segments[1].offset, 1034 - 16);
  EXPECT_EQ(segments[1].end - segments[1].begin, 16 + 1);
}

TEST(PackedText, KnowsArraysThatAreNotWellFormed) {
  const auto well_formed = [](const std::vector<Segment>& segments,
                              const std::vector<UnknownRun>& runs) {
    const std::vector<Planes> planes(9);
    return PackedText::IsWellFormed({.planes = planes, .segments = segments, .unknown_runs = runs});
  };
  EXPECT_TRUE(well_formed({{256, 300, 0, 0}, {300, 320, 0, 44}}, {{256, 258}, {258, 320}}));
  EXPECT_FALSE(well_formed({{256, 321, 0, 0}}, {}));
  EXPECT_FALSE(well_formed({{255, 300, 0, 0}}, {}));
  EXPECT_FALSE(well_formed({{256, 256, 0, 0}}, {}));
  EXPECT_FALSE(well_formed({{256, 300, 0, 0}, {301, 320, 1, 0}}, {}));
  EXPECT_FALSE(well_formed({{256, 300, 0, 0}, {300, 320, 0, 43}}, {}));
  EXPECT_FALSE(well_formed({{256, 300, 1, 0}, {300, 320, 0, 0}}, {}));
  EXPECT_FALSE(well_formed({{256, 300, 0, 0}}, {{290, 301}}));
  EXPECT_FALSE(well_formed({{256, 300, 0, 0}}, {{260, 270}, {269, 280}}));
}

TEST(BitRange, SetsTheBitsBetweenItsEnds) {
  for (int from = -3; from < 68; ++from) {
    for (int to = -3; to < 68; ++to) {
      uint64_t bits = 0;
      for (int bit = std::max(from, 0); bit < std::min(to, 64); ++bit) bits |= uint64_t{1} << bit;
      ASSERT_EQ(BitRange(from, to), bits);
    }
  }
}

}  // namespace
}  // namespace nearseq
