#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "absl/status/statusor.h"

namespace nearseq {

struct PrimerRow {
  std::string name;  // `pair` and the row's number, from 1, where the table has no names.
  std::string forward;
  std::string reverse;
  uint64_t line = 0;

  bool operator==(const PrimerRow&) const = default;
};

// Reads a table of `name, forward, reverse` or `forward, reverse`, in the forms that
// docs/input-files.md lists; "-" is standard input. An error names the cause, file and line.
absl::StatusOr<std::vector<PrimerRow>> ReadPrimerTable(const std::string& path);

// Reads `content` as such a file called `name`.
absl::StatusOr<std::vector<PrimerRow>> ParsePrimerTable(std::string content, std::string name);

}  // namespace nearseq
