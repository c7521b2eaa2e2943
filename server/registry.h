#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "server/served.h"

namespace nearseq::server {

template <typename Served>
using ByName = std::map<std::string, std::shared_ptr<const Served>>;

// All that is served at one moment.
struct Shelf {
  ByName<ServedGenome> genomes;
  ByName<ServedDictionary> dictionaries;

  [[nodiscard]] size_t size() const { return genomes.size() + dictionaries.size(); }
};

// One thing that a reload did, or failed to do.
struct Change {
  enum class Kind : uint8_t { kAdded, kReplaced, kRemoved, kFailed };

  Kind kind;
  std::string name;    // Empty where a failure concerns no single file.
  std::string detail;  // The fingerprint now served, or the cause of the failure.
};

// Keeps a Shelf in step with files and folders. Thread-safe; a reload holds up no reader.
class Registry {
 public:
  // Of a folder, the files named *.nsq and *.nsd are served. A file given by name is a dictionary
  // if it is named *.nsd, and otherwise a genome. Nothing is loaded before the first Reload.
  // `catalogue` must outlive this object and all that it hands out.
  Registry(std::vector<std::filesystem::path> paths, LoadOptions options,
           const Catalogue& catalogue);

  // Loads what is new or has changed, and drops what is gone from its folder. Where a file is bad,
  // or a path that was given cannot be read, what was served stays. A fault is reported, and a bad
  // file read, only once, unless `retry` is set.
  std::vector<Change> Reload(bool retry);

  [[nodiscard]] std::shared_ptr<const Shelf> shelf() const;

  // An empty name means the only one, and an empty fingerprint any. NOT_FOUND lists the names.
  [[nodiscard]] absl::StatusOr<std::shared_ptr<const ServedGenome>> FindGenome(
      const std::string& name, const std::string& fingerprint) const;
  [[nodiscard]] absl::StatusOr<std::shared_ptr<const ServedDictionary>> FindDictionary(
      const std::string& name, const std::string& fingerprint) const;

  // INVALID_ARGUMENT, listing the schemes, unless a request may name this one.
  [[nodiscard]] absl::Status CheckScheme(const std::string& name) const;

 private:
  class Pass;

  // For each thing that is at fault, the file's stamp if it has one.
  using Faults = std::map<std::string, std::optional<FileStamp>>;

  const std::vector<std::filesystem::path> paths_;
  const LoadOptions options_;
  const Catalogue& catalogue_;

  std::mutex reload_mutex_;
  Faults faults_;
  std::map<std::filesystem::path, std::vector<std::filesystem::path>> listings_;

  mutable std::mutex shelf_mutex_;
  std::shared_ptr<const Shelf> shelf_ = std::make_shared<Shelf>();
};

}  // namespace nearseq::server
