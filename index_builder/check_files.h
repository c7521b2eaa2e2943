#pragma once

#include <filesystem>
#include <span>
#include <string>

#include "absl/status/status.h"

namespace nearseq {

// Fails, before any input is read, if the output cannot be written or an input cannot be opened.
absl::Status CheckFiles(std::span<const std::string> inputs, const std::filesystem::path& output);

}  // namespace nearseq
