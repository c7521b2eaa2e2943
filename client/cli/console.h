// Standard output, standard error and the exit status.
#pragma once

#include <string_view>

#include "absl/status/status.h"
#include "client/format/output.h"

namespace nearseq::cli {

inline constexpr int kFailure = 1;
inline constexpr int kWrongCall = 2;

// If the reader has gone, the process ends by SIGPIPE, without a word.
client::Output StandardOutput();

// One line on standard error, after the program's name.
void Tell(std::string_view message);

// Tells the error, and returns kWrongCall for INVALID_ARGUMENT and else kFailure.
int Fail(const absl::Status& error);

// 0, or as Fail.
int ExitStatus(const absl::Status& status);

// The same error, but never taken for a wrong call. For faults in the contents of files.
absl::Status AsFailure(const absl::Status& status);

}  // namespace nearseq::cli
