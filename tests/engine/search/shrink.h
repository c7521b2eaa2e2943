// Makes a failed trial fit for a person to read.
#pragma once

#include <functional>
#include <string>

#include "tests/engine/search/trial.h"

namespace nearseq {

// Takes ways, queries, sequences, letters and options away for as long as the trial still fails.
Trial Shrink(Trial trial, const std::function<bool(const Trial&)>& fails);

std::string Show(const Trial& trial);

}  // namespace nearseq
