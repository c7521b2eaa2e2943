#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>

#include "absl/status/status.h"
#include "index_builder/build_options.h"
#include "index_builder/sequence_set.h"

namespace nearseq {

// Called now and then, on the caller's thread, with the rows that are done and the rows in all.
using BuildProgress = std::function<void(uint64_t done, uint64_t total)>;

// In bytes.
struct BuildNeeds {
  uint64_t memory;
  uint64_t disk;
};

// What WriteIndex needs at least for the sequences so far, whatever follows them. It takes constant
// time, so a reader can ask as it goes.
BuildNeeds LeastNeeds(SequenceSet& sequences, const BuildOptions& options);

// Builds the index of the sequences and puts it at `path`. On any failure, what was there stays.
// ResourceExhausted, before any sorting, if the memory budget or the disk is too small.
absl::Status WriteIndex(SequenceSet& sequences, const BuildOptions& options,
                        const std::filesystem::path& path, const BuildProgress& progress = {});

}  // namespace nearseq
