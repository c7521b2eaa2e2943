#pragma once

#include <filesystem>

#include "absl/status/status.h"
#include "index_builder/build_options.h"
#include "index_builder/sequence_set.h"

namespace nearseq {

// Builds the index of the sequences and puts it at `path`. On any failure, what was there stays.
absl::Status WriteIndex(SequenceSet& sequences, const BuildOptions& options,
                        const std::filesystem::path& path);

}  // namespace nearseq
