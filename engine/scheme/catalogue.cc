#include "engine/scheme/catalogue.h"

#include <algorithm>
#include <iterator>
#include <set>
#include <system_error>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/escaping.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "engine/scheme/completeness.h"
#include "engine/scheme/families.h"
#include "engine/scheme/strategy.h"
#include "engine/scheme/text_form.h"

namespace nearseq {
namespace {

constexpr size_t kMaxNameLength = 64;

struct DataFile {
  std::string_view name;
  std::string_view text;
};

// The files of data/. The tests check that each is complete.
constexpr auto kDataFiles = std::to_array<DataFile>({
#include "scheme_data.inc"
});

std::string Quoted(std::string_view name) {
  return absl::StrCat("'", absl::CHexEscape(std::string(name.substr(0, kMaxNameLength))), "'");
}

bool IsValidName(std::string_view name) {
  return !name.empty() && name.size() <= kMaxNameLength && std::ranges::all_of(name, [](char c) {
    return absl::ascii_isalnum(c) || c == '-' || c == '_';
  });
}

absl::StatusOr<std::set<std::filesystem::path>> VisibleFiles(const std::filesystem::path& folder) {
  std::set<std::filesystem::path> files;
  std::error_code error;
  for (std::filesystem::directory_iterator entry(folder, error), end; !error && entry != end;
       entry.increment(error)) {
    std::error_code unreadable;  // Reading the file reports it.
    if (!entry->path().filename().string().starts_with('.') && !entry->is_directory(unreadable)) {
      files.insert(entry->path());
    }
  }
  if (error) return absl::NotFoundError(absl::StrCat(folder.string(), ": ", error.message()));
  return files;
}

}  // namespace

Catalogue Catalogue::BuiltIn() {
  Catalogue catalogue;
  for (const DataFile& file : kDataFiles) {
    Scheme scheme = ParseScheme(file.text).value();
    scheme.name = file.name;
    catalogue.forms_[scheme.k].push_back(std::move(scheme));
  }
  for (int k = 0; k <= kMaxErrors; ++k) {
    std::ranges::move(GeneralSchemes(k), std::back_inserter(catalogue.forms_[k]));
  }
  catalogue.built_in_names_ = catalogue.Names();
  return catalogue;
}

absl::Status Catalogue::Add(Scheme scheme) {
  if (!IsValidName(scheme.name)) {
    return absl::InvalidArgumentError(absl::StrCat("the scheme name ", Quoted(scheme.name),
                                                   " must be 1 to ", kMaxNameLength,
                                                   " letters, digits, '-' or '_'"));
  }
  if (scheme.name == kAutoScheme || scheme.name == kScanScheme ||
      std::ranges::binary_search(built_in_names_, scheme.name)) {
    return absl::InvalidArgumentError(
        absl::StrCat("the scheme name ", Quoted(scheme.name), " is built in; choose another"));
  }
  if (absl::Status status = CheckComplete(scheme); !status.ok()) return status;
  forms_[scheme.k].push_back(std::move(scheme));
  return absl::OkStatus();
}

absl::Status Catalogue::LoadFolder(const std::filesystem::path& folder) {
  const absl::StatusOr<std::set<std::filesystem::path>> files = VisibleFiles(folder);
  if (!files.ok()) return files.status();
  Catalogue extended = *this;
  for (const std::filesystem::path& file : *files) {
    absl::StatusOr<Scheme> scheme = ReadScheme(file);
    if (!scheme.ok()) return scheme.status();
    if (const absl::Status status = extended.Add(*std::move(scheme)); !status.ok()) {
      return {status.code(), absl::StrCat(file.string(), ": ", status.message())};
    }
  }
  *this = std::move(extended);
  return absl::OkStatus();
}

std::vector<std::string> Catalogue::Names() const {
  std::set<std::string> names;
  for (const std::vector<Scheme>& forms : forms_) {
    for (const Scheme& form : forms) names.insert(form.name);
  }
  return {names.begin(), names.end()};
}

absl::StatusOr<std::vector<const Scheme*>> Catalogue::Find(std::string_view name, int k) const {
  std::vector<const Scheme*> found;
  std::set<int> other_ks;
  for (const std::vector<Scheme>& forms : forms_) {
    for (const Scheme& form : forms) {
      if (form.name != name) continue;
      if (form.k == k) found.push_back(&form);
      other_ks.insert(form.k);
    }
  }
  if (!found.empty()) return found;
  if (other_ks.empty()) {
    return absl::InvalidArgumentError(absl::StrCat("unknown scheme ", Quoted(name),
                                                   "; the schemes are auto, scan, ",
                                                   absl::StrJoin(Names(), ", ")));
  }
  return absl::InvalidArgumentError(absl::StrCat("scheme ", Quoted(name),
                                                 " has no form for K = ", k,
                                                 ", only for K = ", absl::StrJoin(other_ks, ", ")));
}

}  // namespace nearseq
