#include "server/cpus.h"

#include <cmath>

#include "gtest/gtest.h"
#include "tests/support/scratch_folder.h"

namespace nearseq::server {
namespace {

double QuotaWith(std::initializer_list<std::pair<const char*, const char*>> files) {
  const ScratchFolder root;
  for (const auto& [name, text] : files) {
    std::filesystem::create_directories((root.path() / name).parent_path());
    WriteBytes(root.path() / name, text);
  }
  return CpuQuota(root.path());
}

TEST(CpuQuota, IsInfiniteWithoutOne) {
  EXPECT_TRUE(std::isinf(QuotaWith({})));
  EXPECT_TRUE(std::isinf(QuotaWith({{"sys/fs/cgroup/cpu.max", "max 100000\n"}})));
  EXPECT_TRUE(std::isinf(QuotaWith({{"sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1\n"},
                                    {"sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n"}})));
}

TEST(CpuQuota, ReadsAContainerOfEitherVersion) {
  EXPECT_EQ(QuotaWith({{"sys/fs/cgroup/cpu.max", "250000 100000\n"}}), 2.5);
  EXPECT_EQ(QuotaWith({{"sys/fs/cgroup/cpu/cpu.cfs_quota_us", "50000\n"},
                       {"sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n"}}),
            0.5);
}

TEST(CpuQuota, IsTheTightestOfTheGroupAndItsParents) {
  EXPECT_EQ(QuotaWith({{"proc/self/cgroup", "0::/slice/service\n"},
                       {"sys/fs/cgroup/slice/cpu.max", "300000 100000\n"},
                       {"sys/fs/cgroup/slice/service/cpu.max", "800000 100000\n"}}),
            3);
}

}  // namespace
}  // namespace nearseq::server
