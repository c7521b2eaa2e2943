#include "server/registry.h"

#include <atomic>
#include <thread>

#include "gtest/gtest.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/test_genome.h"

namespace nearseq::server {
namespace {

namespace fs = std::filesystem;

class RegistryTest : public testing::Test {
 protected:
  // The genome is known by its length.
  void Write(const fs::path& name, size_t length) const {
    fs::create_directories((folder / name).parent_path());
    WriteGenome({std::string(length, 'C')}, folder / name);
  }

  // Each change as its name after +, ~, - or !.
  static std::string Reload(Registry& some, bool retry = false) {
    std::string changes;
    for (const Change& change : some.Reload(retry)) {
      changes += "+~-!"[static_cast<int>(change.kind)] + change.name;
    }
    return changes;
  }

  static uint64_t Length(const Registry& some, const std::string& name) {
    const auto found = some.FindGenome(name, "");
    return found.ok() ? (*found)->genome().total_length() : 0;
  }

  const ScratchFolder scratch;
  const fs::path folder = scratch.path() / "served";
  const Catalogue catalogue{};
  Registry registry{{folder}, {}, catalogue};
};

TEST_F(RegistryTest, FollowsAFolder) {
  Write("a.nsq", 10);
  Write(".hidden.nsq", 10);
  Write("a.nsq.part", 10);
  EXPECT_EQ(Reload(registry), "+a");
  EXPECT_EQ(Reload(registry), "");
  const auto first = *registry.FindGenome("", "");

  Write("a.nsq", 20);
  Write("b.nsq", 30);
  EXPECT_EQ(Reload(registry), "~a+b");
  EXPECT_EQ(Length(registry, "a"), 20);
  EXPECT_TRUE(absl::IsInvalidArgument(registry.FindGenome("", "").status()));
  EXPECT_TRUE(
      absl::IsFailedPrecondition(registry.FindGenome("a", first->file().fingerprint).status()));

  fs::remove(folder / "a.nsq");
  EXPECT_EQ(Reload(registry), "-a");
  EXPECT_EQ(registry.FindGenome("a", "").status().message(), "unknown genome 'a'; known: b");
  EXPECT_TRUE(first->file().CheckIntact().ok());
  EXPECT_EQ(first->genome().total_length(), 10);
}

TEST_F(RegistryTest, AFaultLeavesWhatWasServedAndIsReportedOnce) {
  Write("a.nsq", 10);
  Reload(registry);
  WriteBytes(folder / "a.nsq", "no index");
  EXPECT_EQ(Reload(registry), "!a");
  EXPECT_EQ(Reload(registry), "");
  EXPECT_EQ(Reload(registry, /*retry=*/true), "!a");
  EXPECT_EQ(Length(registry, "a"), 10);

  fs::remove_all(folder);
  EXPECT_EQ(Reload(registry), "!!a");
  EXPECT_EQ(Reload(registry), "");
  EXPECT_EQ(Length(registry, "a"), 10);

  Write("a.nsq", 20);
  EXPECT_EQ(Reload(registry), "~a");
}

TEST_F(RegistryTest, TheFirstOfTwoFilesWithOneNameServes) {
  Write("x/a.nsq", 10);
  Write("y/a.nsq", 20);
  Registry two({folder / "x", folder / "y"}, {}, catalogue);
  EXPECT_EQ(Reload(two), "+a!a");
  EXPECT_EQ(Length(two, "a"), 10);
}

TEST_F(RegistryTest, AFileThatIsGivenTwiceServesOnce) {
  Write("a.nsq", 10);
  Registry twice({folder, folder / "a.nsq"}, {.residence = Residence::kPreloaded}, catalogue);
  EXPECT_EQ(Reload(twice), "+a");
}

TEST_F(RegistryTest, AFileThatWasWrittenToDoesNotServe) {
  Write("a.nsq", 10);
  Reload(registry);
  std::ofstream(folder / "a.nsq", std::ios::app) << "more";
  EXPECT_TRUE(absl::IsUnavailable(registry.FindGenome("a", "").status()));
}

TEST_F(RegistryTest, ReadersAlwaysFindAVersion) {
  Write("a.nsq", 10);
  Reload(registry);
  std::atomic<bool> done = false;
  std::thread reader([&] {
    for (uint64_t last = 10; !done; std::this_thread::yield()) {
      const uint64_t length = Length(registry, "a");
      EXPECT_GE(length, std::exchange(last, length));
    }
  });
  for (size_t length = 11; length < 20; ++length) {
    Write("a.nsq", length);
    EXPECT_EQ(Reload(registry), "~a");
  }
  done = true;
  reader.join();
}

}  // namespace
}  // namespace nearseq::server
