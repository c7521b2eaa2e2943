#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <span>

#include "absl/status/status.h"
#include "absl/status/statusor.h"

namespace nearseq {

// A new file that replaces the one at its path whole or not at all. Until Commit it has no name
// (or a hidden one, where the file system cannot do without), so a process that fails or is killed
// leaves the earlier file as it was. Not thread-safe.
class AtomicFile {
 public:
  // Reserves `size` bytes of zeros. ResourceExhausted if the disk has no room for them.
  static absl::StatusOr<std::unique_ptr<AtomicFile>> Create(const std::filesystem::path& path,
                                                            uint64_t size);

  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;

  // Discards the file unless it was committed.
  ~AtomicFile();

  absl::Status Write(uint64_t offset, std::span<const std::byte> bytes);

  // Gives the file its name. With `sync` it also survives a loss of power.
  absl::Status Commit(bool sync);

 private:
  explicit AtomicFile(std::filesystem::path path);

  absl::Status Open();
  absl::Status Reserve(uint64_t size);
  [[nodiscard]] absl::Status Failure(int error) const;

  std::filesystem::path path_;
  std::filesystem::path folder_;
  std::filesystem::path temporary_;
  int descriptor_ = -1;
  bool has_temporary_name_ = false;
};

}  // namespace nearseq
