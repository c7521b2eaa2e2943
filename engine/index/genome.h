#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "engine/dna/packed_text.h"
#include "engine/index/container.h"
#include "engine/index/fm_index.h"
#include "engine/index/genome_format.h"

namespace nearseq {

struct SequenceInfo {
  std::string_view name;
  uint64_t length;
  std::array<uint8_t, 16> md5;  // Of the letters in upper case, as in SAM's M5.
};

// A genome index, used in place. Immutable, so threads can share it. It owns the mapping: every
// view that it gives is valid as long as it lives.
class Genome {
 public:
  struct OpenOptions {
    // Read the whole file and check it against its checksums. Sizes and offsets are always checked,
    // but without this a damaged file can give wrong answers or a crash.
    bool verify = true;
  };

  // The errors are those of Container::Open.
  static absl::StatusOr<std::unique_ptr<const Genome>> Open(const std::filesystem::path& path,
                                                            OpenOptions options);

  [[nodiscard]] const PackedText& text() const { return text_; }

  // At least one, in order. They cover the text and overlap so far that each hit lies whole in one,
  // and all have one k-mer length and sample step.
  [[nodiscard]] std::span<const FmIndex> shards() const { return shards_; }

  [[nodiscard]] size_t sequence_count() const { return sequences_.size(); }

  // Requires index < sequence_count().
  [[nodiscard]] SequenceInfo sequence(size_t index) const;

  [[nodiscard]] std::optional<size_t> FindSequence(std::string_view name) const;

  // The sum of the sequences' lengths.
  [[nodiscard]] uint64_t total_length() const { return total_length_; }

  [[nodiscard]] uint64_t file_size() const { return file_.file_size(); }
  [[nodiscard]] uint32_t format_version() const { return file_.version(); }
  [[nodiscard]] std::span<const SectionEntry> sections() const { return file_.sections(); }

  // 32 hex digits that depend on the names and letters, in order, and on no build option.
  [[nodiscard]] std::string fingerprint() const { return fingerprint_; }

 private:
  Genome(Container file, const PackedText::Arrays& text);

  absl::Status ReadSequences();
  absl::Status ReadShards();

  Container file_;
  PackedText text_;
  std::vector<FmIndex> shards_;
  std::span<const SequenceRecord> sequences_;
  std::span<const char> names_;
  std::span<const uint64_t> name_order_;
  uint64_t total_length_ = 0;
  std::string fingerprint_;
};

}  // namespace nearseq
