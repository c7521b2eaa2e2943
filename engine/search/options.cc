#include "engine/search/options.h"

#include <algorithm>
#include <cmath>
#include <string_view>
#include <utility>

#include "absl/strings/escaping.h"
#include "absl/strings/str_cat.h"
#include "engine/dna/letters.h"

namespace nearseq {
namespace {

absl::Status CheckLetters(const char* what, std::string_view letters) {
  const auto bad = std::ranges::find(letters, BaseSet{0}, IupacSet);
  if (bad == letters.end()) return absl::OkStatus();
  return absl::InvalidArgumentError(absl::StrCat("letter ", bad - letters.begin() + 1, " of ", what,
                                                 " is '", absl::CHexEscape({&*bad, 1}),
                                                 "', which is no IUPAC letter"));
}

absl::Status CheckPam(const char* name, std::string_view pam) {
  if (pam.size() > kMaxPamLength) {
    return absl::InvalidArgumentError(
        absl::StrCat(name, " has ", pam.size(), " letters; the limit is ", kMaxPamLength));
  }
  return CheckLetters(name, pam);
}

}  // namespace

absl::Status CheckOptions(const SearchOptions& options) {
  for (const auto& [name, value] : {std::pair{"k", options.k},
                                    {"exact_5p", options.exact_5p},
                                    {"exact_3p", options.exact_3p},
                                    {"max_mismatches", options.max_mismatches},
                                    {"max_insertions", options.max_insertions},
                                    {"max_deletions", options.max_deletions},
                                    {"max_indels", options.max_indels},
                                    {"strata", options.strata.value_or(0)}}) {
    if (value < 0) {
      return absl::InvalidArgumentError(absl::StrCat(name, " is ", value, "; the least is 0"));
    }
  }
  if (options.k > kMaxErrors) {
    return absl::InvalidArgumentError(
        absl::StrCat("k is ", options.k, "; the limit is ", kMaxErrors));
  }
  if (const double rate = options.error_rate.value_or(0);
      std::isnan(rate) || rate < 0 || rate >= 1) {
    return absl::InvalidArgumentError(
        absl::StrCat("error_rate is ", rate, "; it must be at least 0 and below 1"));
  }
  if (absl::Status status = CheckPam("pam", options.pam); !status.ok()) return status;
  return CheckPam("pam5", options.pam5);
}

int ErrorsAllowed(const SearchOptions& options, size_t length) {
  if (!options.error_rate) return options.k;
  // The slack keeps a product that is whole in decimals, such as 0.29 * 100, from rounding down.
  return static_cast<int>(*options.error_rate * static_cast<double>(length) + 1e-9);
}

absl::Status CheckLength(const SearchOptions& options, size_t length) {
  if (length == 0) return absl::InvalidArgumentError("the query is empty");
  if (length > kMaxQueryLength) {
    return absl::InvalidArgumentError(
        absl::StrCat("the query has ", length, " letters; the limit is ", kMaxQueryLength));
  }
  const int k = ErrorsAllowed(options, length);
  if (k > kMaxErrors) {
    return absl::InvalidArgumentError(absl::StrCat("the error rate makes k ", k, " for ", length,
                                                   " letters; the limit is ", kMaxErrors));
  }
  if (std::cmp_greater_equal(k, length)) {
    return absl::InvalidArgumentError(
        absl::StrCat("k is ", k, "; it must be below the query's length, ", length));
  }
  return absl::OkStatus();
}

absl::Status CheckQuery(const SearchOptions& options, std::string_view letters) {
  if (absl::Status status = CheckLength(options, letters.size()); !status.ok()) return status;
  return CheckLetters("the query", letters);
}

}  // namespace nearseq
