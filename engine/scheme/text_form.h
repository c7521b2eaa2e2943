// Schemes as text: one search a line, `ORDER LOWER UPPER`, as in `2,3,1 0,1,1 0,1,2`.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "engine/scheme/scheme.h"

namespace nearseq {

// The unnamed scheme in `text`. Its k is the most errors that a search can end with, and a comment
// `# parts: 7,4,4,9` gives its designed parts. It is well formed but need not be complete. Fails
// with INVALID_ARGUMENT, naming the line.
absl::StatusOr<Scheme> ParseScheme(std::string_view text);

// The scheme in a file, named by the file's name up to its first dot. Errors name the file.
absl::StatusOr<Scheme> ReadScheme(const std::filesystem::path& file);

// The numbers of a list such as `8,8,8`, none of them negative.
absl::StatusOr<std::vector<int>> ParseNumbers(std::string_view list);

// One line of the text form, without its end.
std::string FormatSearch(const Search& search);

std::string FormatScheme(const Scheme& scheme);

}  // namespace nearseq
