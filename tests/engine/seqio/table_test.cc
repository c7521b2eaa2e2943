#include <gmock/gmock.h>

#include "engine/seqio/primer_table.h"
#include "tests/engine/seqio/sample_files.h"

namespace nearseq {
namespace {

using testing::HasSubstr;

// With P and Q for two sequences.
std::string Expanded(const std::string& table) {
  return Replaced(Replaced(table, "$P", "GATTACAGGCTT"), "$Q", "CCGTAMGCTAGT");
}

// "name=forward,reverse " for each pair, or the error.
std::string ReadPairs(const std::string& content) {
  const ScratchFolder folder;
  WriteBytes(folder.path() / "f", content);
  const auto rows = ReadPrimerTable(folder.path() / "f");
  if (!rows.ok()) return std::string(rows.status().message());
  std::string read;
  for (const PrimerRow& row : *rows) read += row.name + "=" + row.forward + "," + row.reverse + " ";
  return read;
}

TEST(QueryTable, EveryLayoutGivesTheSameQueries) {
  for (const char* table : {
           "a,$P\nb,$Q\n",
           "a\t$P\nb\t$Q\n",
           "a ; $P ;\nb ; $Q ;\n;;\n",
           "a $P\nb   $Q\n",
           "$P,a\n$Q,b\n",
           "\"a\",\"$P\"\n\"b\", \"$Q\"\n",
           "sep=;\nName;Sequence (5'-3')\na;5'-$P-3'\nb;$Q\n",
           "My guides\n\nID,sgRNA,Strand,GC\na,$P,+,40\n,,,\nb,$Q,-,50\n",
           ",name,PAM,sequence\n0,a,NGG,$P\n1,b,NGG,$Q\n",
           "#name\ttarget\tsequence\na\t$Q\t$P\n# off\nb\t$P\t$Q\n",
           "name,note,sequence\na,\"two\nlines, \"\"quoted\"\"\",$P\nb,5\" disk,$Q\n",
           "| name | sequence |\n|---|---|\n| a | $P |\n| b | $Q |\n",
       }) {
    EXPECT_EQ(ReadRecords(Expanded(table)), Expanded("a=$P b=$Q ")) << table;
  }
}

TEST(QueryTable, TellsNamesFromSequences) {
  EXPECT_EQ(ReadRecords(Expanded("KRAS,$P\nACTB,$Q\n")), Expanded("KRAS=$P ACTB=$Q "));
  EXPECT_EQ(ReadRecords(Expanded("KRAS $P\n")), Expanded("KRAS=$P "));
  EXPECT_EQ(ReadRecords(Expanded("g1 $P\n")), Expanded("g1=$P "));
  EXPECT_EQ(ReadRecords(Expanded("#1,$P\nmy guide,$Q\n")), Expanded("#1=$P my_guide=$Q "));
  EXPECT_EQ(ReadRecords(Expanded("a;$P\n;$Q\n")), Expanded("a=$P query2=$Q "));
  EXPECT_EQ(ReadRecords("DNA\nGAT TAC AGG\n5'-ACGT-3'\n"), "query1=GATTACAGG query2=ACGT ");
  for (const char* name : {"x\ty", "\"x\ny\""}) {
    for (const std::string header : {"", "name,sequence\n"}) {
      EXPECT_EQ(ReadRecords(Expanded(header + name + ",$P\nb,$Q\n")), Expanded("x_y=$P b=$Q "));
    }
  }
  EXPECT_EQ(ReadRecords(Expanded("x;y,$P\nb,$Q\n")), Expanded("x;y=$P b=$Q "));
  EXPECT_EQ(ReadRecords("sequence1,ACGT\n"), "sequence1=ACGT ");
  EXPECT_EQ(ReadRecords("name,sequence\n"), "");
}

TEST(QueryTable, PassesOverNoRowInSilence) {
  EXPECT_EQ(ReadRecords("a,GATTACAZGC\nb,ACGT\nc\nd,\n"),
            "a=[f, line 1: 'Z' is not a DNA letter] b=ACGT "
            "c=[f, line 3: the table has 2 columns, but this row has 1] d= ");
  EXPECT_EQ(ReadRecords("name,sequence\na,\nb,oops\nc,ACGT\n"),
            "a= b=[f, line 3: 'o' is not a DNA letter] c=ACGT ");
  EXPECT_THAT(ReadRecords(Expanded("a,$P,$Q\n")), HasSubstr("line 1: several columns hold DNA"));
  EXPECT_THAT(ReadRecords("a,ACGT\n\"b,ACGT\n"), HasSubstr("line 2: a quote is opened"));
  EXPECT_THAT(ReadRecords("chr1\t5\t10\n"), HasSubstr("line 1: no DNA sequence"));
}

TEST(PrimerTable, EveryLayoutGivesTheSamePairs) {
  const std::string pairs = Expanded("a=$P,$Q b=$Q,$P ");
  for (const char* table : {
           "a\t$P\t$Q\nb\t$Q\t$P\n",
           "a $P $Q\nb $Q $P\n",
           "Reverse primer;Forward primer;Pair\n$Q;$P;a\n$P;$Q;b\n",
           "gene,F,Tm,R,probe\na,5'-$P-3',60,$Q,$P\nb,$Q,61,$P,$P\n",
       }) {
    EXPECT_EQ(ReadPairs(Expanded(table)), pairs) << table;
  }
  for (const auto& [form, content] :
       SavedForms(Expanded("name,forward,reverse\na,$P,$Q\nb,$Q,$P\n"))) {
    EXPECT_EQ(ReadPairs(content), pairs) << form;
  }
  EXPECT_EQ(ReadPairs(Expanded("$P,$Q\n")), Expanded("pair1=$P,$Q "));
}

TEST(PrimerTable, NamesCauseAndLine) {
  EXPECT_THAT(ReadPairs(Expanded("a,$P,$Q\nb,$P,\n")), HasSubstr("line 2: the reverse primer is"));
  EXPECT_THAT(ReadPairs(Expanded("a,$P,$Q\nb,AIC,$Q\n")), HasSubstr("line 2: in the forward"));
  EXPECT_THAT(ReadPairs(Expanded("p1,$P\n")), HasSubstr("line 1: a row needs two primers"));
  EXPECT_THAT(ReadPairs(Expanded("KRAS,$P\n")), HasSubstr("line 1: a row needs two primers"));
  EXPECT_THAT(ReadPairs(">a\nACGT\n"), HasSubstr("line 1: this looks like FASTA"));
  EXPECT_THAT(ReadPairs("name,forward,reverse\n"), HasSubstr("holds no primer pair"));
}

}  // namespace
}  // namespace nearseq
