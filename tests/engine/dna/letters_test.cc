#include "engine/dna/letters.h"

#include <gtest/gtest.h>

#include <cctype>
#include <map>
#include <string>

namespace nearseq {
namespace {

TEST(Letters, EveryByteStandsForItsIupacBases) {
  std::map<int, std::string> codes = {{'A', "A"},   {'C', "C"},   {'G', "G"},   {'T', "T"},
                                      {'U', "T"},   {'R', "AG"},  {'Y', "CT"},  {'S', "CG"},
                                      {'W', "AT"},  {'K', "GT"},  {'M', "AC"},  {'B', "CGT"},
                                      {'D', "AGT"}, {'H', "ACT"}, {'V', "ACG"}, {'N', "ACGT"}};
  for (int byte = 0; byte < 256; ++byte) {
    std::string bases;
    for (int base = 0; base < kBaseCount; ++base) {
      if ((IupacSet(static_cast<char>(byte)) >> base & 1) != 0) bases += kBaseLetters[base];
    }
    EXPECT_EQ(bases, codes[std::toupper(byte)]) << "byte " << byte;
  }
}

TEST(Letters, ReverseComplement) {
  EXPECT_EQ(ReverseComplement("ACGTURYSWKMBDHVN"), "NBDHVKMWSRYAACGT");
  EXPECT_EQ(ReverseComplement("aac-\xff"), "NNGTT");
  EXPECT_EQ(ReverseComplement(""), "");
  std::string out = "x";
  AppendReverseComplement("AAC", out);
  EXPECT_EQ(out, "xGTT");
}

}  // namespace
}  // namespace nearseq
