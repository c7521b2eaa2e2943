#include <cstdint>
#include <iostream>
#include <optional>
#include <string_view>
#include <system_error>

#include "absl/strings/str_cat.h"
#include "engine/index/atomic_file.h"
#include "engine/seqio/genome_reader.h"
#include "index_builder/commands.h"
#include "index_builder/memory_budget.h"
#include "index_builder/sequence_set.h"
#include "index_builder/write_index.h"
#include "terminal/progress_bar.h"

namespace nearseq {
namespace {

// Finds what would stop the index from being written, before the genome is read.
absl::Status CheckOutput(std::span<const std::string> inputs, const std::filesystem::path& output) {
  for (const std::string& input : inputs) {
    std::error_code ignored;
    if (std::filesystem::equivalent(input, output, ignored)) {
      return absl::InvalidArgumentError(absl::StrCat("the index would replace its input ", input));
    }
  }
  return AtomicFile::Create(output, 0).status();
}

// 0 if an input has no size, as a pipe has none.
uint64_t TotalSize(std::span<const std::string> inputs) {
  uint64_t total = 0;
  for (const std::string& input : inputs) {
    std::error_code error;
    total += std::filesystem::file_size(input, error);
    if (error) return 0;
  }
  return total;
}

absl::Status ReadSequences(std::span<const std::string> inputs, SequenceSet& sequences) {
  ProgressBar bar("Reading", TotalSize(inputs));
  std::string name;
  return ReadGenome(inputs,
                    {.begin_sequence = [&](std::string_view next) { name = next; },
                     .letters = [&](std::string_view letters) { sequences.Append(letters); },
                     .end_sequence = [&] { sequences.EndSequence(name); },
                     .warning =
                         [&](std::string_view message) {
                           bar.Erase();
                           std::cerr << "nearseq-index: warning: " << message << '\n';
                         },
                     .progress = [&](uint64_t bytes) { bar.Update(bytes); }});
}

absl::Status Index(SequenceSet& sequences, const BuildOptions& options,
                   const std::filesystem::path& output) {
  std::optional<ProgressBar> bar;
  return WriteIndex(sequences, options, output, [&](uint64_t done, uint64_t total) {
    if (!bar) bar.emplace("Indexing", total);
    bar->Update(done);
  });
}

}  // namespace

absl::Status RunBuild(std::span<const std::string> inputs, const std::filesystem::path& output,
                      const BuildOptions& options) {
  SequenceSet sequences;
  absl::Status status = CheckOutput(inputs, output);
  if (status.ok()) status = ReadSequences(inputs, sequences);
  if (status.ok()) status = Index(sequences, options, output);
  if (!status.ok()) return status;
  uint64_t bases = 0;
  for (const SequenceRecord& record : sequences.records()) bases += record.length;
  const size_t count = sequences.records().size();
  std::cerr << "Wrote " << output.string() << ": " << bases << " bases in " << count
            << (count == 1 ? " sequence\n" : " sequences\n");
  return absl::OkStatus();
}

}  // namespace nearseq
