// The subcommands of nearseq-index, apart from their flags. Results go to standard output; warnings
// and progress go to standard error.
#pragma once

#include <filesystem>
#include <span>
#include <string>

#include "absl/status/status.h"
#include "index_builder/build_options.h"

namespace nearseq {

// Indexes FASTA files; "-" is standard input.
absl::Status RunBuild(std::span<const std::string> inputs, const std::filesystem::path& output,
                      const BuildOptions& options);

// Indexes the patterns in the files for lookups with up to k errors.
absl::Status RunDictionary(std::span<const std::string> inputs, const std::filesystem::path& output,
                           int k);

// Prints lines `name: value`, or a table of the sequences or patterns. It checks no checksum.
absl::Status RunInfo(const std::filesystem::path& path, bool list_sequences);

// Checks every byte of the file.
absl::Status RunVerify(const std::filesystem::path& path);

}  // namespace nearseq
