#pragma once

#include <cstddef>
#include <filesystem>
#include <span>
#include <utility>

#include "absl/status/statusor.h"

namespace nearseq {

inline constexpr size_t kHugePageSize = size_t{2} << 20;

// A file mapped for reading, in huge pages where the system has them. The file may be renamed or
// replaced meanwhile, but not changed in place. Moving keeps the bytes where they are.
class MappedFile {
 public:
  // With `load` huge pages are mapped now, and what the cache holds in small pages, as it does
  // after a copy or a download, is read again. That can take as long as reading the file.
  static absl::StatusOr<MappedFile> Open(const std::filesystem::path& path, bool load);

  MappedFile(MappedFile&& other) noexcept : bytes_(std::exchange(other.bytes_, {})) {}
  MappedFile& operator=(MappedFile&& other) noexcept {
    std::swap(bytes_, other.bytes_);
    return *this;
  }
  MappedFile(const MappedFile&) = delete;
  MappedFile& operator=(const MappedFile&) = delete;
  ~MappedFile();

  [[nodiscard]] std::span<const std::byte> bytes() const { return bytes_; }

 private:
  explicit MappedFile(std::span<std::byte> bytes) : bytes_(bytes) {}

  static absl::StatusOr<MappedFile> Map(int descriptor, const std::filesystem::path& path);

  std::span<std::byte> bytes_;
};

}  // namespace nearseq
