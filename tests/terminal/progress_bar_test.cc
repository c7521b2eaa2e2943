#include "terminal/progress_bar.h"

#include <gtest/gtest.h>

namespace nearseq {
namespace {

TEST(ProgressLine, ShowsTheShareAndTheTimeLeft) {
  const std::chrono::seconds elapsed(30);
  EXPECT_EQ(ProgressLine("Job", 0, 8, elapsed), "Job [------------------------]   0%");
  EXPECT_EQ(ProgressLine("Job", 2, 8, elapsed), "Job [######------------------]  25%  1:30 left");
  EXPECT_EQ(ProgressLine("Job", 9, 8, elapsed), "Job [########################] 100%  0:00 left");
  EXPECT_EQ(ProgressLine("Job", 9, 0, elapsed), "Job 9  0:30");
}

}  // namespace
}  // namespace nearseq
