#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <span>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "engine/index/atomic_file.h"
#include "engine/index/container_format.h"

struct XXH3_state_s;

namespace nearseq {

struct SectionPlan {
  SectionId id;
  uint64_t size;  // In bytes.
  uint32_t flags = 0;
};

// Writes a file that Container reads. All sizes are fixed first, so a disk that is too small is
// found at once and several sections can be filled side by side. Nothing appears at the path before
// Commit. Not thread-safe.
class ContainerWriter {
 public:
  static absl::StatusOr<ContainerWriter> Create(const std::filesystem::path& path,
                                                const FileType& type,
                                                std::span<const SectionPlan> sections);

  // Adds the elements of a vector, span or string to a section. After a failure it does nothing,
  // and status() and Commit return the failure.
  template <typename Array>
  void Append(const SectionId& id, const Array& array) {
    AppendBytes(id, std::as_bytes(std::span(array)));
  }

  [[nodiscard]] const absl::Status& status() const { return status_; }

  // Puts the file at its path; see AtomicFile for `sync`. Fails unless every section is full.
  absl::Status Commit(bool sync);

 private:
  struct FreeHash {
    void operator()(XXH3_state_s* state) const;
  };

  struct Filling {
    size_t entry;
    uint64_t written;
    std::unique_ptr<XXH3_state_s, FreeHash> hash;
  };

  ContainerWriter() = default;

  void AppendBytes(const SectionId& id, std::span<const std::byte> bytes);

  ContainerHeader header_{};
  std::vector<SectionEntry> table_;
  std::map<SectionId, Filling> fillings_;
  std::unique_ptr<AtomicFile> file_;
  absl::Status status_;
};

}  // namespace nearseq
