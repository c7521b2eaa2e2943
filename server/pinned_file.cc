#include "server/pinned_file.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>

namespace nearseq::server {
namespace {

FileStamp ToStamp(const struct stat& facts) {
  return {facts.st_dev, facts.st_ino, facts.st_size,
          facts.st_mtim.tv_sec * 1'000'000'000 + facts.st_mtim.tv_nsec};
}

}  // namespace

absl::StatusOr<FileStamp> FileStamp::Of(const std::filesystem::path& path) {
  struct stat facts {};
  if (stat(path.c_str(), &facts) != 0) return absl::ErrnoToStatus(errno, path.string());
  return ToStamp(facts);
}

absl::StatusOr<std::unique_ptr<PinnedFile>> PinnedFile::Open(const std::filesystem::path& path) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  if (descriptor < 0) return absl::ErrnoToStatus(errno, path.string());
  std::unique_ptr<PinnedFile> file(new PinnedFile(descriptor));
  struct stat facts {};
  if (fstat(descriptor, &facts) != 0) return absl::ErrnoToStatus(errno, path.string());
  file->stamp_ = ToStamp(facts);
  return file;
}

absl::Status PinnedFile::Load(const std::filesystem::path& path, Residence residence) {
  if (residence == Residence::kOnDemand || stamp_.size == 0) return absl::OkStatus();

  // Pages belong to the file, so what this mapping holds in memory is there for every other one.
  const auto size = static_cast<size_t>(stamp_.size);
  void* const data = mmap(nullptr, size, PROT_READ, MAP_SHARED, descriptor_, 0);
  if (data == MAP_FAILED) return absl::ErrnoToStatus(errno, path.string());
  mapping_ = {static_cast<std::byte*>(data), size};
  madvise(data, size, MADV_HUGEPAGE);
  if (madvise(data, size, MADV_POPULATE_READ) != 0) madvise(data, size, MADV_WILLNEED);
  if (residence == Residence::kLocked && mlock(data, size) != 0) {
    return absl::ErrnoToStatus(errno, path.string() + ": cannot lock in memory (see ulimit -l)");
  }
  return absl::OkStatus();
}

PinnedFile::~PinnedFile() {
  if (!mapping_.empty()) munmap(mapping_.data(), mapping_.size());
  close(descriptor_);
}

bool PinnedFile::Intact() const {
  struct stat facts {};
  return fstat(descriptor_, &facts) == 0 && ToStamp(facts) == stamp_;
}

}  // namespace nearseq::server
