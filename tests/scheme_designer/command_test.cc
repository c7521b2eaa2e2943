// Runs nearseq-scheme as users do.
#include <gtest/gtest.h>
#include <sys/wait.h>

#include <array>
#include <cstdio>
#include <string>

#include "tests/support/scratch_folder.h"

namespace nearseq {
namespace {

class CommandTest : public testing::Test {
 protected:
  // What a line of shell prints on both outputs, and then its exit status. $S is the program.
  std::string Shell(const std::string& line) {
    const std::string script =
        "S='" NEARSEQ_SCHEME_PROGRAM "'; cd '" + folder_.path().string() + "'; exec 2>&1; " + line;
    FILE* pipe = popen(script.c_str(), "r");  // NOLINT(cert-env33-c): the shell is the point.
    std::array<char, 1 << 16> buffer{};
    const std::string output(buffer.data(), std::fread(buffer.data(), 1, buffer.size(), pipe));
    return output + "exit " + std::to_string(WEXITSTATUS(pclose(pipe)));
  }

  ScratchFolder folder_;
};

TEST_F(CommandTest, PrintsCostsPartitionsAndSeeds) {
  EXPECT_EQ(Shell("$S cost lam -k 2 --parts 2,2,2 --sigma 2"),
            "edges: 71\ncritical: 0,2,2\nexit 0");
  EXPECT_EQ(Shell("$S cost lam -k 2 --parts 8,8,8 --text-length 4294967296"),
            "edges: 14111\nexpected: 1197.5\ncritical: 0,2,2\nexit 0");
  EXPECT_EQ(Shell("$S partition lam -k 2 --length 24"), "parts: 9,7,8\nexpected: 1077.2\nexit 0");
  EXPECT_EQ(Shell("$S seeds -k 3 --parts 4,4,4,4,4 --text-length 1e8"),
            "words: 69334045\noccurrences: 6747.6\nexit 0");
}

TEST_F(CommandTest, ChecksWhatItDesigns) {
  for (const std::string method : {"greedy", "mip", "anneal"}) {
    EXPECT_EQ(Shell("$S design -k 1 --pieces 2 --length 8 --method " + method +
                    " > s.txt && $S check s.txt -k 1"),
              "complete for K = 1\nexit 0");
  }
}

TEST_F(CommandTest, ListsUncoveredPatterns) {
  EXPECT_EQ(Shell("echo 1,2 0,0 0,1 > s.txt; $S check s.txt -k 2"),
            "uncovered: 0,2\nuncovered: 1,0\nuncovered: 1,1\nuncovered: 2,0\nnearseq-scheme: s.txt "
            "is not complete for K = 2; uncovered patterns: 4\nexit 1");
}

TEST_F(CommandTest, TellsWrongCallsFromOtherFailures) {
  for (const std::string call :
       {"", "check lam", "check lam -k 3", "check lam -k 17", "check unknown -k 1",
        "cost lam -k 2 --parts 8,8", "cost lam -k 2 --parts 8,0,8", "partition lam -k 2 --length 2",
        "partition lam -k 2 --length 9 --text-length nan", "seeds -k 1 --parts 4,4",
        "partition lam -k 2 --length 9 --frequencies .2,.2",
        "design --method greedy -k 16 --pieces 18 --length 99"}) {
    EXPECT_TRUE(Shell("$S " + call).ends_with("exit 2")) << call;
  }
  EXPECT_EQ(Shell("$S check missing.txt"), "nearseq-scheme: missing.txt: cannot be read\nexit 1");
  EXPECT_TRUE(Shell("$S check lam -k 2 > /dev/full").ends_with("exit 1"));
}

}  // namespace
}  // namespace nearseq
