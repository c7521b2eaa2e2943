#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "engine/dictionary/dictionary_format.h"
#include "engine/index/container.h"

namespace nearseq {

struct PatternInfo {
  std::string_view name;
  std::string_view letters;  // IUPAC in upper case, with T for U.
};

// An opened dictionary of short patterns. Immutable, so threads can share it. It owns the mapping,
// and all views last as long as it does.
class Dictionary {
 public:
  struct OpenOptions {
    bool verify = true;  // Whether to check every section's checksum.
  };

  // Fails as Container::Open does, and with DataLoss if the sections do not fit together.
  static absl::StatusOr<std::unique_ptr<const Dictionary>> Open(const std::filesystem::path& path,
                                                                OpenOptions options);

  // The most errors that a lookup can allow. Every pattern is longer.
  [[nodiscard]] int k() const { return static_cast<int>(summary_.front().k); }

  [[nodiscard]] size_t pattern_count() const { return patterns_.size(); }
  [[nodiscard]] PatternInfo pattern(size_t index) const;
  [[nodiscard]] uint64_t total_length() const { return letters_.size(); }

  // A digest of the names and letters in hexadecimal, which does not depend on k.
  [[nodiscard]] std::string fingerprint() const;

  [[nodiscard]] uint64_t file_size() const { return container_.file_size(); }
  [[nodiscard]] uint32_t format_version() const { return container_.version(); }

  [[nodiscard]] std::span<const SeedTable> tables() const { return tables_; }
  [[nodiscard]] std::span<const uint32_t> buckets() const { return buckets_; }
  [[nodiscard]] std::span<const Seed> seeds() const { return seeds_; }

 private:
  explicit Dictionary(Container container) : container_(std::move(container)) {}

  absl::Status Load();
  [[nodiscard]] bool CheckPatterns() const;
  [[nodiscard]] bool CheckSeeds() const;

  Container container_;
  std::span<const DictionarySummary> summary_;
  std::span<const PatternRecord> patterns_;
  std::span<const char> names_;
  std::span<const char> letters_;
  std::span<const SeedTable> tables_;
  std::span<const uint32_t> buckets_;
  std::span<const Seed> seeds_;
};

}  // namespace nearseq
