#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "engine/dictionary/dictionary_format.h"

namespace nearseq {

// Gathers patterns and writes them as a dictionary. The same patterns and k give the same bytes.
class DictionaryWriter {
 public:
  // Requires 0 <= k <= kMaxErrors.
  explicit DictionaryWriter(int k) : k_(k) {}

  // INVALID_ARGUMENT with the cause, and nothing added, unless the letters are IUPAC, more than k
  // and at most kMaxQueryLength.
  absl::Status Add(std::string_view name, std::string_view letters);

  [[nodiscard]] size_t pattern_count() const { return patterns_.size(); }

  // Nothing appears at the path unless all is written; see AtomicFile for `sync`.
  [[nodiscard]] absl::Status Write(const std::filesystem::path& path, bool sync) const;

 private:
  int k_;
  std::vector<PatternRecord> patterns_;
  std::string names_;
  std::string letters_;
};

}  // namespace nearseq
