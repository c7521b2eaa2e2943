#include "engine/index/atomic_file.h"

#include <fcntl.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <random>
#include <string>
#include <system_error>
#include <utility>

#include "absl/strings/str_cat.h"

namespace nearseq {
namespace {

constexpr mode_t kFileMode = 0666;

std::string DescriptorPath(int descriptor) { return absl::StrCat("/proc/self/fd/", descriptor); }

// Some file systems cannot sync a folder; the file is whole either way.
void SyncFolder(const std::filesystem::path& folder) {
  const int descriptor = open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor < 0) return;
  fsync(descriptor);
  close(descriptor);
}

}  // namespace

absl::StatusOr<std::unique_ptr<AtomicFile>> AtomicFile::Create(const std::filesystem::path& path,
                                                               uint64_t size) {
  std::unique_ptr<AtomicFile> file(new AtomicFile(path));
  if (absl::Status status = file->Open(); !status.ok()) return status;
  if (absl::Status status = file->Reserve(size); !status.ok()) return status;
  return file;
}

AtomicFile::AtomicFile(std::filesystem::path path)
    : path_(std::move(path)),
      folder_(path_.has_parent_path() ? path_.parent_path() : "."),
      temporary_(folder_ /
                 absl::StrCat(".nearseq-", getpid(), "-", std::random_device()(), ".tmp")) {}

AtomicFile::~AtomicFile() {
  if (descriptor_ >= 0) close(descriptor_);
  if (has_temporary_name_) unlink(temporary_.c_str());
}

absl::Status AtomicFile::Open() {
  std::error_code ignored;
  const auto earlier = std::filesystem::status(path_, ignored);
  if (std::filesystem::exists(earlier) && !std::filesystem::is_regular_file(earlier)) {
    return absl::InvalidArgumentError(
        absl::StrCat("cannot write ", path_.string(), ": it is not a regular file"));
  }
  descriptor_ = open(folder_.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, kFileMode);
  if (descriptor_ >= 0) {
    if (access(DescriptorPath(descriptor_).c_str(), F_OK) == 0) return absl::OkStatus();
    close(descriptor_);
  }
  descriptor_ = open(temporary_.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, kFileMode);
  if (descriptor_ < 0) return Failure(errno);
  has_temporary_name_ = true;
  return absl::OkStatus();
}

absl::Status AtomicFile::Reserve(uint64_t size) {
  struct statvfs disk {};
  if (fstatvfs(descriptor_, &disk) == 0 && disk.f_blocks > 0 &&
      disk.f_bavail * disk.f_frsize < size) {
    return absl::ResourceExhaustedError(absl::StrCat("cannot write ", path_.string(), ": it takes ",
                                                     size, " bytes, and its disk has room for ",
                                                     disk.f_bavail * disk.f_frsize));
  }
  if (size == 0 || fallocate(descriptor_, 0, 0, static_cast<off_t>(size)) == 0) {
    return absl::OkStatus();
  }
  if (errno == EOPNOTSUPP && ftruncate(descriptor_, static_cast<off_t>(size)) == 0) {
    return absl::OkStatus();
  }
  return Failure(errno);
}

absl::Status AtomicFile::Write(uint64_t offset, std::span<const std::byte> bytes) {
  while (!bytes.empty()) {
    const ssize_t written =
        pwrite(descriptor_, bytes.data(), bytes.size(), static_cast<off_t>(offset));
    if (written < 0) {
      if (errno == EINTR) continue;
      return Failure(errno);
    }
    offset += written;
    bytes = bytes.subspan(written);
  }
  return absl::OkStatus();
}

absl::Status AtomicFile::Commit(bool sync) {
  if (sync) {
    if (fsync(descriptor_) != 0) return Failure(errno);
    // Writing left small pages in the cache. Without them, a reader can get huge ones.
    posix_fadvise(descriptor_, 0, 0, POSIX_FADV_DONTNEED);
  }
  if (!has_temporary_name_ && linkat(AT_FDCWD, DescriptorPath(descriptor_).c_str(), AT_FDCWD,
                                     temporary_.c_str(), AT_SYMLINK_FOLLOW) != 0) {
    return Failure(errno);
  }
  has_temporary_name_ = true;
  if (close(std::exchange(descriptor_, -1)) != 0) return Failure(errno);
  if (std::rename(temporary_.c_str(), path_.c_str()) != 0) return Failure(errno);
  has_temporary_name_ = false;
  if (sync) SyncFolder(folder_);
  return absl::OkStatus();
}

absl::Status AtomicFile::Failure(int error) const {
  return absl::ErrnoToStatus(error, absl::StrCat("cannot write ", path_.string()));
}

}  // namespace nearseq
