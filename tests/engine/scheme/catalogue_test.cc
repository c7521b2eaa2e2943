#include "engine/scheme/catalogue.h"

#include <gtest/gtest.h>

#include <fstream>
#include <string>

#include "tests/support/scratch_folder.h"

namespace nearseq {
namespace {

constexpr const char* kOneError = "1,2 0,0 0,1\n2,1 0,1 0,1\n";

class CatalogueTest : public testing::Test {
 protected:
  void Write(const std::string& name, const std::string& text) {
    std::ofstream(folder_.path() / name) << text;
  }

  // The message, without the folder.
  std::string Load() {
    std::string message(catalogue_.LoadFolder(folder_.path()).message());
    return message.erase(0, folder_.path().string().size() + 1);
  }

  ScratchFolder folder_;
  Catalogue catalogue_ = Catalogue::BuiltIn();
};

TEST_F(CatalogueTest, HasTheGeneralSchemesForEveryK) {
  for (int k = 0; k <= kMaxErrors; ++k) {
    EXPECT_EQ(catalogue_.Find("backtracking", k).value()[0]->parts(), 1);
    EXPECT_EQ(catalogue_.Find("pigeonhole", k).value()[0]->parts(), k + 1);
    EXPECT_EQ(catalogue_.Find("pigeonhole-weighted", k).value()[0]->parts(), k / 2 + 1);
    EXPECT_EQ(catalogue_.Find("suffix-filter", k).value()[0]->parts(), k + 1);
    EXPECT_EQ(catalogue_.Find("01star0", k).value()[0]->searches.size(), (k + 1) * (k + 2) / 2);
  }
}

TEST_F(CatalogueTest, SaysWhatThereIsInstead) {
  EXPECT_EQ(catalogue_.Find("famous-k1", 4).status().message(),
            "scheme 'famous-k1' has no form for K = 4, only for K = 1, 2, 3");
  EXPECT_TRUE(std::string(catalogue_.Find("x\n", 1).status().message())
                  .starts_with("unknown scheme 'x\\n'; the schemes are auto, scan, 01star0, "));
}

TEST_F(CatalogueTest, LoadsFormsUnderOneName) {
  Write("mine.k1.txt", kOneError);
  Write("mine.k2.txt", "1 0 2");
  Write(".mine.swp", "no scheme");
  EXPECT_EQ(Load(), "");
  EXPECT_EQ(catalogue_.Find("mine", 1).value()[0]->parts(), 2);
  EXPECT_EQ(catalogue_.Find("mine", 2).value()[0]->parts(), 1);
}

TEST_F(CatalogueTest, LoadsNothingIfOneSchemeIsIncomplete) {
  Write("good.txt", kOneError);
  Write("short.txt", "1,2 0,0 0,1\n");
  EXPECT_EQ(Load(),
            "short.txt: scheme 'short' is not complete for K = 1: no search covers the error "
            "pattern 1,0");
  EXPECT_FALSE(catalogue_.Find("good", 1).ok());
}

TEST_F(CatalogueTest, RefusesNamesThatAreTakenOrOdd) {
  for (const char* name : {"lam", "auto", "scan", "", "two words", "a\"b"}) {
    EXPECT_FALSE(catalogue_.Add({name, 1, {{{0}, {0}, {1}}}}).ok()) << name;
  }
}

TEST_F(CatalogueTest, ReportsAMissingFolder) {
  EXPECT_TRUE(absl::IsNotFound(catalogue_.LoadFolder(folder_.path() / "missing")));
}

}  // namespace
}  // namespace nearseq
