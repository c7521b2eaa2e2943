#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <span>

#include "absl/status/status.h"
#include "absl/status/statusor.h"

namespace nearseq::server {

// Differs whenever a path names another file, or its file has been written to.
struct FileStamp {
  uint64_t device = 0;
  uint64_t inode = 0;
  int64_t size = 0;
  int64_t modified_ns = 0;

  static absl::StatusOr<FileStamp> Of(const std::filesystem::path& path);

  bool operator==(const FileStamp&) const = default;
};

enum class Residence : uint8_t {
  kOnDemand,
  kPreloaded,  // Read into the page cache at once.
  kLocked,     // And kept there.
};

// An open file that can tell whether it has been written to since. Thread-safe.
class PinnedFile {
 public:
  static absl::StatusOr<std::unique_ptr<PinnedFile>> Open(const std::filesystem::path& path);

  PinnedFile(const PinnedFile&) = delete;
  PinnedFile& operator=(const PinnedFile&) = delete;
  ~PinnedFile();

  // To be called at most once, before the object is shared. `path` is for messages.
  absl::Status Load(const std::filesystem::path& path, Residence residence);

  [[nodiscard]] const FileStamp& stamp() const { return stamp_; }

  // The kernel stamps a file before it changes its bytes, so all that was read from it before this
  // returned true was the original. Renaming or deleting the file leaves it intact.
  [[nodiscard]] bool Intact() const;

 private:
  explicit PinnedFile(int descriptor) : descriptor_(descriptor) {}

  int descriptor_;
  FileStamp stamp_;
  std::span<std::byte> mapping_;
};

}  // namespace nearseq::server
