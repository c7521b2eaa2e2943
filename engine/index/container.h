#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <map>
#include <span>
#include <string>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "engine/index/container_format.h"
#include "engine/index/mapped_file.h"

namespace nearseq {

// The tag, and the number unless it is 0, in printable letters: "samples", "samples.1".
std::string SectionName(const SectionId& id);

// A mapped file of sections. Immutable, so threads can share it. It owns the mapping, and its spans
// stay valid when it is moved.
class Container {
 public:
  // Checks the header and the table, and with `verify` every other byte too. Errors name the file:
  // InvalidArgument if it is of another kind, FailedPrecondition if it needs a newer program,
  // DataLoss if it was cut or altered.
  static absl::StatusOr<Container> Open(const std::filesystem::path& path, const FileType& type,
                                        bool verify);

  [[nodiscard]] uint32_t version() const { return header_.version; }
  [[nodiscard]] uint64_t file_size() const { return header_.file_size; }
  [[nodiscard]] std::span<const SectionEntry> sections() const { return sections_; }

  // Points `array` at a section. DataLoss if it is missing or is no whole number of elements.
  template <typename T>
  absl::Status Get(const SectionId& id, std::span<const T>& array) const {
    static_assert(alignof(T) <= SectionEntry::kAlignment);
    const absl::StatusOr<std::span<const std::byte>> bytes = Find(id, sizeof(T));
    if (bytes.ok()) array = {reinterpret_cast<const T*>(bytes->data()), bytes->size() / sizeof(T)};
    return bytes.status();
  }

  // The DataLoss error for a fault in this file.
  [[nodiscard]] absl::Status Damaged(const std::string& cause) const;

 private:
  Container(std::string name, MappedFile file);

  absl::Status ReadHeader(const FileType& type);
  absl::Status ReadTable(const FileType& type);
  [[nodiscard]] absl::Status VerifySections() const;
  [[nodiscard]] uint64_t TableEnd() const;
  [[nodiscard]] absl::StatusOr<std::span<const std::byte>> Find(const SectionId& id,
                                                                size_t element_size) const;

  std::string name_;
  MappedFile file_;
  ContainerHeader header_{};
  std::span<const SectionEntry> sections_;
  std::map<SectionId, std::span<const std::byte>> contents_;
};

}  // namespace nearseq
