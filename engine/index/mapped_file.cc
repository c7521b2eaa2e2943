#include "engine/index/mapped_file.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdint>

#include "absl/status/status.h"
#include "absl/strings/str_cat.h"

namespace nearseq {
namespace {

// Reads a byte, and returns how many page faults this thread has had.
int64_t FaultsAfterReading(const volatile std::byte& byte) {
  [[maybe_unused]] const std::byte value = byte;
  rusage usage{};
  getrusage(RUSAGE_THREAD, &usage);
  return usage.ru_minflt + usage.ru_majflt;
}

// Requires that the page is not mapped yet. A huge page is mapped whole by its first fault.
bool MapsAsHugePage(std::span<const std::byte> page) {
  const int64_t faults = FaultsAfterReading(page.front());
  return FaultsAfterReading(page.back()) == faults;
}

void LoadHugePages(int descriptor, std::span<std::byte> bytes) {
  // After so many in a row, the system has no huge pages or another process holds the small ones.
  constexpr int kMostFailures = 4;
  int failures = 0;
  for (size_t at = 0; at + kHugePageSize <= bytes.size() && failures < kMostFailures;
       at += kHugePageSize) {
    const std::span<std::byte> page = bytes.subspan(at, kHugePageSize);
    if (MapsAsHugePage(page)) continue;
    // The cache drops only pages that are neither mapped nor waiting to be written.
    const auto offset = static_cast<off_t>(at);
    madvise(page.data(), page.size(), MADV_DONTNEED);
    sync_file_range(descriptor, offset, kHugePageSize, SYNC_FILE_RANGE_WRITE_AND_WAIT);
    posix_fadvise(descriptor, offset, kHugePageSize, POSIX_FADV_DONTNEED);
    failures = MapsAsHugePage(page) ? 0 : failures + 1;
  }
}

}  // namespace

absl::StatusOr<MappedFile> MappedFile::Open(const std::filesystem::path& path, bool load) {
  // Without O_NONBLOCK, opening a named pipe would wait for a writer.
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  if (descriptor < 0) return absl::ErrnoToStatus(errno, path.string());
  absl::StatusOr<MappedFile> file = Map(descriptor, path);
  if (file.ok() && load) LoadHugePages(descriptor, file->bytes_);
  close(descriptor);
  return file;
}

absl::StatusOr<MappedFile> MappedFile::Map(int descriptor, const std::filesystem::path& path) {
  struct stat facts {};
  if (fstat(descriptor, &facts) != 0) return absl::ErrnoToStatus(errno, path.string());
  if (!S_ISREG(facts.st_mode)) {
    return absl::InvalidArgumentError(absl::StrCat(path.string(), ": not a regular file"));
  }
  const auto size = static_cast<size_t>(facts.st_size);
  if (size == 0) return MappedFile({});
  void* address = mmap(nullptr, size, PROT_READ, MAP_SHARED, descriptor, 0);
  if (address == MAP_FAILED) return absl::ErrnoToStatus(errno, path.string());
  if (size >= kHugePageSize) madvise(address, size, MADV_HUGEPAGE);
  return MappedFile({static_cast<std::byte*>(address), size});
}

MappedFile::~MappedFile() {
  if (!bytes_.empty()) munmap(bytes_.data(), bytes_.size());
}

}  // namespace nearseq
