#include "engine/scheme/text_form.h"

#include <gtest/gtest.h>

#include <string>
#include <utility>
#include <vector>

namespace nearseq {
namespace {

TEST(TextForm, ReadsSearchesCommentsAndParts) {
  const Scheme scheme =
      ParseScheme("\xEF\xBB\xBF# parts: 9,7,8\r\n\r\n 2,3,1\t0,1,1  0,1,2 # the middle\r\n")
          .value();
  EXPECT_EQ(scheme.k, 2);
  EXPECT_EQ(scheme.searches, (std::vector<Search>{{{1, 2, 0}, {0, 1, 1}, {0, 1, 2}}}));
  EXPECT_EQ(FormatScheme(scheme), "# parts: 9,7,8\n2,3,1 0,1,1 0,1,2\n");
}

TEST(TextForm, PassesOverPartsThatDoNotFit) {
  for (const std::string parts : {"three", "1,2,3", "0,4"}) {
    EXPECT_EQ(FormatScheme(ParseScheme("# parts: " + parts + "\n1,2 0,0 1,1").value()),
              "1,2 0,0 1,1\n");
  }
}

TEST(TextForm, MakesBoundsMonotone) {
  EXPECT_EQ(FormatScheme(ParseScheme("1,2,3 1,0,0 3,1,2").value()), "1,2,3 1,1,1 1,1,2\n");
}

TEST(TextForm, NamesTheLineAndTheFault) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"# nothing", "there is no search"},
      {"\n1,2 0,0", "line 2: expected ORDER LOWER UPPER, as in 2,3,1 0,1,1 0,1,2"},
      {"1,2 0,x 0,1", "line 1: '0,x' is no comma-separated list of whole numbers"},
      {"1,2 0,-1 0,1", "line 1: '0,-1' is no comma-separated list of whole numbers"},
      {"0,1 0,0 0,1", "line 1: the order must number its parts from 1 to 2"},
      {"1,1 0,0 0,1", "line 1: part 1 does not border on the parts before it in the order"},
      {"1,3,2 0,0,0 0,1,1", "line 1: part 3 does not border on the parts before it in the order"},
      {"1,2 0 0,1", "line 1: ORDER, LOWER and UPPER differ in length"},
      {"1,2 2,0 2,1", "line 1: the lower bound 2 is above the upper bound 1"},
      {"1 0 17", "line 1: a bound is above 16 errors"},
      {"1 0 1\n1,2 0,0 0,1", "line 2: this search has 2 parts and the first has 1"}};
  for (const auto& [text, message] : cases) {
    EXPECT_EQ(ParseScheme(text).status(), absl::InvalidArgumentError(message));
  }
}

}  // namespace
}  // namespace nearseq
