#pragma once

#include <string>
#include <string_view>

#include "absl/status/statusor.h"

namespace nearseq {

// The IUPAC letters of a sequence as people type or paste it: with blanks, with position numbers,
// or as 5'-ACGT-3'. One that is marked 3' to 5' is turned round. INVALID_ARGUMENT, naming the
// cause, if it holds anything else.
absl::StatusOr<std::string> ParseTypedSequence(std::string_view typed);

}  // namespace nearseq
