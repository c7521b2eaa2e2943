// The schemes that may serve, by name.
#pragma once

#include <array>
#include <filesystem>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "engine/scheme/scheme.h"

namespace nearseq {

// Holds only complete schemes. A name stands for any number of *forms*, also several for one k.
// The const methods are thread-safe, and what they return is valid until a scheme is added.
class Catalogue {
 public:
  static Catalogue BuiltIn();

  // Adds a form. Fails with INVALID_ARGUMENT if it is not complete, or if its name is built in or
  // holds anything but letters, digits, '-' and '_'. Requires well-formed searches.
  absl::Status Add(Scheme scheme);

  // Adds the scheme in each file of the folder but hidden ones: `mine.txt` and `mine.k3.txt` are
  // forms of `mine`. On failure it names the file and adds nothing.
  absl::Status LoadFolder(const std::filesystem::path& folder);

  // The names of the schemes, sorted, without kAutoScheme and kScanScheme.
  [[nodiscard]] std::vector<std::string> Names() const;

  // Every form for k errors. Requires 0 <= k <= kMaxErrors.
  [[nodiscard]] std::span<const Scheme> ForErrors(int k) const { return forms_[k]; }

  // The forms of one scheme for k errors, at least one. Fails with INVALID_ARGUMENT, which lists
  // the names or the values of k that there are.
  [[nodiscard]] absl::StatusOr<std::vector<const Scheme*>> Find(std::string_view name, int k) const;

 private:
  std::array<std::vector<Scheme>, kMaxErrors + 1> forms_;
  std::vector<std::string> built_in_names_;
};

}  // namespace nearseq
