// Any bytes as a scheme: what is read can be written again, and is rightly judged complete or not.
#include <algorithm>

#include "engine/scheme/completeness.h"
#include "engine/scheme/text_form.h"
#include "tests/fuzz/fuzz.h"

namespace nearseq::fuzz {

void Try(std::string_view input) {
  const absl::StatusOr<Scheme> scheme = ParseScheme(input);
  if (!scheme.ok()) return;
  const absl::StatusOr<Scheme> again = ParseScheme(FormatScheme(*scheme));
  Require(again.ok() && again->searches == scheme->searches && again->k == scheme->k &&
              again->designed_parts == scheme->designed_parts,
          "a scheme survives its text form");

  const bool complete = CheckComplete(*scheme).ok();
  if (scheme->parts() + scheme->k > 10) return;  // Too many patterns to try each.
  const auto covered = [&](const ErrorPattern& pattern) {
    return std::ranges::any_of(scheme->searches,
                               [&](const Search& search) { return Covers(search, pattern); });
  };
  Require(complete == std::ranges::all_of(AllPatterns(scheme->parts(), scheme->k), covered),
          "a scheme is complete if each pattern is covered");
}

}  // namespace nearseq::fuzz
