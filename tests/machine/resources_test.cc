#include "machine/resources.h"

#include <cmath>

#include "gtest/gtest.h"
#include "tests/support/scratch_folder.h"

namespace nearseq {
namespace {

double QuotaWith(std::initializer_list<std::pair<const char*, const char*>> files,
                 decltype(&CpuQuota) quota = CpuQuota) {
  const ScratchFolder root;
  for (const auto& [name, text] : files) {
    std::filesystem::create_directories((root.path() / name).parent_path());
    WriteBytes(root.path() / name, text);
  }
  return quota(root.path());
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

TEST(CpuQuota, FollowsAControllerThatSharesItsTree) {
  EXPECT_EQ(QuotaWith({{"proc/self/cgroup", "3:cpuset:/other\n2:cpu,cpuacct:/job\n"},
                       {"sys/fs/cgroup/cpu/other/cpu.max", "1 1\n"},
                       {"sys/fs/cgroup/cpu/job/cpu.cfs_quota_us", "400000\n"},
                       {"sys/fs/cgroup/cpu/job/cpu.cfs_period_us", "100000\n"}}),
            4);
}

TEST(MemoryQuota, ReadsAContainerAndAJobOfEitherVersion) {
  EXPECT_TRUE(std::isinf(QuotaWith({{"sys/fs/cgroup/memory.max", "max\n"}}, MemoryQuota)));
  EXPECT_EQ(QuotaWith({{"sys/fs/cgroup/memory.max", "4096\n"}}, MemoryQuota), 4096);
  EXPECT_EQ(QuotaWith({{"proc/self/cgroup", "0::/job/step\n"},
                       {"sys/fs/cgroup/job/memory.max", "8589934592\n"},
                       {"sys/fs/cgroup/job/step/memory.max", "max\n"}},
                      MemoryQuota),
            8589934592);
  EXPECT_EQ(QuotaWith({{"proc/self/cgroup", "4:memory:/job\n"},
                       {"sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712\n"},
                       {"sys/fs/cgroup/memory/job/memory.limit_in_bytes", "8192\n"}},
                      MemoryQuota),
            8192);
}

}  // namespace
}  // namespace nearseq
