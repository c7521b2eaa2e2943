#include "server/registry.h"

#include <algorithm>
#include <system_error>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "engine/scheme/catalogue.h"

namespace nearseq::server {
namespace {

namespace fs = std::filesystem;

bool IsDictionary(const fs::path& path) { return path.extension() == ".nsd"; }

// The files that a path stands for. Hidden ones are left out, as tools write those first.
absl::StatusOr<std::vector<fs::path>> List(const fs::path& path) {
  std::error_code error;
  const bool folder = fs::is_directory(path, error);
  if (!error && !folder) return std::vector{path};
  std::vector<fs::path> files;
  fs::directory_iterator entry;
  if (!error) entry = fs::directory_iterator(path, error);
  for (; !error && entry != fs::directory_iterator(); entry.increment(error)) {
    const fs::path& file = entry->path();
    const bool hidden = file.filename().string().starts_with('.');
    if (!hidden && (file.extension() == ".nsq" || IsDictionary(file))) files.push_back(file);
  }
  if (error) return absl::NotFoundError(absl::StrCat(path.string(), ": ", error.message()));
  std::sort(files.begin(), files.end());
  return files;
}

template <typename Served>
absl::StatusOr<std::shared_ptr<const Served>> Find(const ByName<Served>& all, const char* kind,
                                                   const std::string& name,
                                                   const std::string& fingerprint) {
  const auto found = name.empty() && all.size() == 1 ? all.begin() : all.find(name);
  if (found == all.end()) {
    if (all.empty()) return absl::NotFoundError(absl::StrCat("no ", kind, " is served"));
    const std::string known = absl::StrJoin(
        all, ", ", [](std::string* out, const auto& entry) { out->append(entry.first); });
    if (name.empty()) {
      return absl::InvalidArgumentError(absl::StrCat("name a ", kind, ", one of: ", known));
    }
    return absl::NotFoundError(absl::StrCat("unknown ", kind, " '", name, "'; known: ", known));
  }
  const ServedFile& file = found->second->file();
  if (!fingerprint.empty() && fingerprint != file.fingerprint) {
    return absl::FailedPreconditionError(absl::StrCat(kind, " '", file.name, "' is now version ",
                                                      file.fingerprint, ", not ", fingerprint));
  }
  if (absl::Status status = file.CheckIntact(); !status.ok()) return status;
  return found->second;
}

}  // namespace

// One reload.
class Registry::Pass {
 public:
  Pass(Faults known, std::vector<Change>& changes) : known_(std::move(known)), changes_(changes) {}

  // Puts the file's contents on the new shelf, or else what the old one had under its name.
  template <typename Served, typename Open>
  void Place(const fs::path& path, const ByName<Served>& old, ByName<Served>& next, Open open) {
    const std::string name = ServedName(path);
    const auto [first, is_new] = placed_.try_emplace({name, IsDictionary(path)}, path);
    if (!is_new) {
      std::error_code error;
      if (fs::equivalent(first->second, path, error)) return;
      return Fail(path, std::nullopt, name,
                  absl::StrCat(path.string(), ": has the same name as ", first->second.string()));
    }
    const auto before = old.find(name);
    if (before != old.end()) next.insert(*before);

    const absl::StatusOr<FileStamp> stamp = FileStamp::Of(path);
    if (!stamp.ok()) return Fail(path, std::nullopt, name, std::string(stamp.status().message()));
    if (before != old.end() && before->second->file().pin->stamp() == *stamp) return;
    if (IsKnown(path, *stamp)) return Fail(path, *stamp, name, "");

    const absl::StatusOr<std::shared_ptr<const Served>> served = open();
    if (!served.ok()) return Fail(path, *stamp, name, std::string(served.status().message()));
    next[name] = *served;
    changes_.push_back({before == old.end() ? Change::Kind::kAdded : Change::Kind::kReplaced, name,
                        (*served)->file().fingerprint});
  }

  template <typename Served>
  void NoteRemoved(const ByName<Served>& old, const ByName<Served>& next) {
    for (const auto& [name, served] : old) {
      if (!next.contains(name)) changes_.push_back({Change::Kind::kRemoved, name, ""});
    }
  }

  void Fail(const fs::path& path, const std::optional<FileStamp>& stamp, const std::string& name,
            const std::string& cause) {
    const bool first = faults_.emplace(path.string(), stamp).second;
    if (first && !IsKnown(path, stamp)) changes_.push_back({Change::Kind::kFailed, name, cause});
  }

  Faults TakeFaults() { return std::move(faults_); }

 private:
  [[nodiscard]] bool IsKnown(const fs::path& path, const std::optional<FileStamp>& stamp) const {
    const auto fault = known_.find(path.string());
    return fault != known_.end() && fault->second == stamp;
  }

  Faults known_;
  Faults faults_;
  std::map<std::pair<std::string, bool>, fs::path> placed_;  // By name and kind.
  std::vector<Change>& changes_;
};

Registry::Registry(std::vector<fs::path> paths, LoadOptions options, const Catalogue& catalogue)
    : paths_(std::move(paths)), options_(options), catalogue_(catalogue) {}

std::vector<Change> Registry::Reload(bool retry) {
  const std::lock_guard reload_lock(reload_mutex_);
  const std::shared_ptr<const Shelf> old = shelf();
  auto next = std::make_shared<Shelf>();
  std::vector<Change> changes;
  Pass pass(retry ? Faults() : std::move(faults_), changes);
  for (const fs::path& path : paths_) {
    if (auto files = List(path); files.ok()) {
      listings_[path] = *std::move(files);
    } else {
      pass.Fail(path, std::nullopt, "", std::string(files.status().message()));
    }
    for (const fs::path& file : listings_[path]) {
      if (IsDictionary(file)) {
        pass.Place(file, old->dictionaries, next->dictionaries,
                   [&] { return ServedDictionary::Open(file, options_); });
      } else {
        pass.Place(file, old->genomes, next->genomes,
                   [&] { return ServedGenome::Open(file, options_, catalogue_); });
      }
    }
  }
  pass.NoteRemoved(old->genomes, next->genomes);
  pass.NoteRemoved(old->dictionaries, next->dictionaries);
  faults_ = pass.TakeFaults();
  const std::lock_guard shelf_lock(shelf_mutex_);
  shelf_ = std::move(next);
  return changes;
}

std::shared_ptr<const Shelf> Registry::shelf() const {
  const std::lock_guard lock(shelf_mutex_);
  return shelf_;
}

absl::StatusOr<std::shared_ptr<const ServedGenome>> Registry::FindGenome(
    const std::string& name, const std::string& fingerprint) const {
  return Find(shelf()->genomes, "genome", name, fingerprint);
}

absl::StatusOr<std::shared_ptr<const ServedDictionary>> Registry::FindDictionary(
    const std::string& name, const std::string& fingerprint) const {
  return Find(shelf()->dictionaries, "dictionary", name, fingerprint);
}

absl::Status Registry::CheckScheme(const std::string& name) const {
  if (name == kAutoScheme || name == kScanScheme) return absl::OkStatus();
  const std::vector<std::string> names = catalogue_.Names();
  if (std::find(names.begin(), names.end(), name) != names.end()) return absl::OkStatus();
  return absl::InvalidArgumentError(
      absl::StrCat("unknown scheme '", name, "'; known: auto, scan, ", absl::StrJoin(names, ", ")));
}

}  // namespace nearseq::server
