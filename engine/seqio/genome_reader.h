// Reads a genome's FASTA files in pieces, so that memory does not grow with a sequence's length.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>

#include "absl/status/status.h"

namespace nearseq {

// What a genome is read into. Views last for the call. A function that is not set is not called.
struct GenomeSink {
  // A sequence begins. Its name is new and not empty, and at least one piece of letters follows.
  std::function<void(std::string_view name)> begin_sequence;

  // The next letters: IUPAC, in the file's case, with N in place of X. Never empty.
  std::function<void(std::string_view letters)> letters;

  std::function<void()> end_sequence;

  // Something was skipped, such as an empty record. The message names the file and the line.
  std::function<void(std::string_view message)> warning;

  // Bytes taken so far from all the files as they are stored, that is before decompression.
  // It follows each piece of letters. An error ends the reading, and is returned as it is.
  std::function<absl::Status(uint64_t bytes)> progress;
};

// Reads the files in order; "-" is standard input. docs/input-files.md lists the forms they may
// have. An error names the cause, the file and the line, and what the sink got is then no genome.
// A file without any sequence and a name that is used twice, also in two files, are errors.
absl::Status ReadGenome(std::span<const std::string> paths, const GenomeSink& sink);

}  // namespace nearseq
