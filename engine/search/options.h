// What a search is asked for. docs/hits.md defines each option.
#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "engine/scheme/scheme.h"
#include "engine/scheme/strategy.h"

namespace nearseq {

inline constexpr int kMaxQueryLength = 10'000;
inline constexpr int kMaxPamLength = 64;

enum class Strands : uint8_t { kBoth, kPlus, kMinus };

// What a query letter other than A, C, G, T and U matches: its bases, or nothing.
enum class Ambiguous : uint8_t { kIupac, kMismatch };

struct SearchOptions {
  int k = 0;
  std::optional<double> error_rate;  // In place of k.
  Distance distance = Distance::kEdit;
  Ambiguous ambiguous = Ambiguous::kIupac;
  bool all_ends = false;

  // Restrictions.
  std::string pam;
  std::string pam5;
  int exact_5p = 0;
  int exact_3p = 0;
  int max_mismatches = kMaxErrors;
  int max_insertions = kMaxErrors;
  int max_deletions = kMaxErrors;
  int max_indels = kMaxErrors;

  // Selection.
  Strands strands = Strands::kBoth;
  std::optional<int> strata;
  uint64_t max_hits = std::numeric_limits<uint64_t>::max();
  bool count_only = false;  // Counts are never cut short by max_hits.

  // These change the work and never the answer.
  std::string scheme{kAutoScheme};
  bool shortcuts = true;
};

// INVALID_ARGUMENT, naming the option, if no query could be searched with these options.
absl::Status CheckOptions(const SearchOptions& options);

// The K of a query of `length` letters, without PAMs. An error rate can put it above kMaxErrors.
int ErrorsAllowed(const SearchOptions& options, size_t length);

// INVALID_ARGUMENT, naming the limit, if a query of `length` letters would be refused.
absl::Status CheckLength(const SearchOptions& options, size_t length);

// As CheckLength, and also for a letter that is not IUPAC. A query that passes is *checked*.
absl::Status CheckQuery(const SearchOptions& options, std::string_view letters);

}  // namespace nearseq
