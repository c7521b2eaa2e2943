// The oracle against answers that were worked out without it.
#include "tests/oracle/oracle.h"

#include <gtest/gtest.h>

#include "tests/oracle/known_cases.h"

namespace nearseq::oracle {
namespace {

Options WithErrors(int k) {
  Options options;
  options.k = k;
  return options;
}

std::string OnlyCigar(const std::string& sequence, const std::string& query,
                      const Options& options) {
  const std::vector<Row> rows = Search({sequence}, query, options).rows;
  return rows.size() == 1 ? rows.front().cigar : std::to_string(rows.size()) + " hits";
}

TEST(Oracle, GivesTheKnownHits) {
  for (const KnownCase& known : KnownCases()) {
    SCOPED_TRACE(known.name);
    const std::vector<Row> rows = Search(known.genome, known.query, known.options).rows;
    EXPECT_EQ(AsKnownHits(rows, known.options), known.hits);
    for (const Row& row : rows)
      EXPECT_EQ(Replay(known.genome, known.query, known.options, row), "");
  }
}

TEST(Oracle, ShiftsGapsLeftOnTheForwardStrand) {
  EXPECT_EQ(OnlyCigar("CCGATTTACAGGCTT", "GATTACAGGC", WithErrors(1)), "2=1D8=");
  EXPECT_EQ(OnlyCigar("AAGCCTGTAAATCGG", "GATTACAGGC", WithErrors(1)), "6=1D4=");
  EXPECT_EQ(OnlyCigar("CCGCATACAGGCTT", "GCATTACAGGC", WithErrors(1)), "3=1I7=");
}

TEST(Oracle, StopsAGapAtAnExactBlock) {
  Options options = WithErrors(1);
  options.exact_5p = 3;
  EXPECT_EQ(OnlyCigar("CCGATTTACAGGCTT", "GATTACAGGC", options), "3=1D7=");
}

TEST(Oracle, AllowsADeletionBetweenBlocksThatTouchButNotIfTheyOverlap) {
  Options options = WithErrors(1);
  options.exact_5p = options.exact_3p = 5;
  EXPECT_EQ(OnlyCigar("GATTAGCAGGC", "GATTACAGGC", options), "5=1D5=");
  options.exact_3p = 6;
  EXPECT_EQ(OnlyCigar("GATTAGCAGGC", "GATTACAGGC", options), "0 hits");
}

TEST(Oracle, ReplayFindsFalseRows) {
  const std::vector<std::string> genome = {"CCGATTTACAGGCTT"};
  Row row = Search(genome, "GATTACAGGC", WithErrors(1)).rows.at(0);
  row.cigar = "4=1D6=";
  EXPECT_EQ(Replay(genome, "GATTACAGGC", WithErrors(1), row), "");
  for (const char* cigar : {"5=1D5=", "2=1D7=", "2=1D9=", "2=1I8=", "11="}) {
    row.cigar = cigar;
    EXPECT_NE(Replay(genome, "GATTACAGGC", WithErrors(1), row), "") << cigar;
  }
}

}  // namespace
}  // namespace nearseq::oracle
