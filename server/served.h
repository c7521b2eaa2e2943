// The things that a daemon serves. Each is immutable and shared: a call holds the one that it began
// with, and the file is unmapped when the last holder lets go.
#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "engine/dictionary/dictionary.h"
#include "engine/index/genome.h"
#include "engine/search/planner.h"
#include "server/pinned_file.h"

namespace nearseq::server {

struct LoadOptions {
  bool verify = true;
  Residence residence = Residence::kOnDemand;
};

// What users call the genome or dictionary in a file.
std::string ServedName(const std::filesystem::path& path);

struct ServedFile {
  std::string name;
  std::string fingerprint;
  std::unique_ptr<const PinnedFile> pin;

  // UNAVAILABLE if the file has been written to since it was opened. Nothing that was read from it
  // may be sent before this has passed.
  [[nodiscard]] absl::Status CheckIntact() const;
};

class ServedGenome {
 public:
  // `catalogue` must outlive the result.
  static absl::StatusOr<std::shared_ptr<const ServedGenome>> Open(const std::filesystem::path& path,
                                                                  const LoadOptions& options,
                                                                  const Catalogue& catalogue);

  ServedGenome(ServedFile file, std::unique_ptr<const Genome> genome, const Catalogue& catalogue);

  [[nodiscard]] const ServedFile& file() const { return file_; }
  [[nodiscard]] const Genome& genome() const { return *genome_; }
  [[nodiscard]] const Planner& planner() const { return planner_; }

  [[nodiscard]] std::string_view sequence_name(size_t index) const { return names_[index]; }

 private:
  ServedFile file_;
  std::unique_ptr<const Genome> genome_;
  Planner planner_;
  std::vector<std::string_view> names_;
};

class ServedDictionary {
 public:
  static absl::StatusOr<std::shared_ptr<const ServedDictionary>> Open(
      const std::filesystem::path& path, const LoadOptions& options);

  ServedDictionary(ServedFile file, std::unique_ptr<const Dictionary> dictionary)
      : file_(std::move(file)), dictionary_(std::move(dictionary)) {}

  [[nodiscard]] const ServedFile& file() const { return file_; }
  [[nodiscard]] const Dictionary& dictionary() const { return *dictionary_; }

 private:
  ServedFile file_;
  std::unique_ptr<const Dictionary> dictionary_;
};

}  // namespace nearseq::server
