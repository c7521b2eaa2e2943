#include <algorithm>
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

// Once the sequences outgrow the budget they are only counted, to say what budget would do.
absl::Status ReadSequences(std::span<const std::string> inputs, uint64_t memory,
                           SequenceSet& sequences) {
  const uint64_t room = std::max(MemoryBudget(memory).left(), MemoryBudget::kProgramBytes) / 2;
  ProgressBar bar("Reading", TotalSize(inputs));
  std::string name;
  uint64_t bases = 0;
  bool fits = true;
  GenomeSink sink;
  sink.begin_sequence = [&](std::string_view next) { name = next; };
  sink.letters = [&](std::string_view letters) {
    bases += letters.size();
    fits = fits && sequences.Bytes() <= room;
    if (fits) sequences.Append(letters);
  };
  sink.end_sequence = [&] {
    if (fits) sequences.EndSequence(name);
  };
  sink.warning = [&](std::string_view message) {
    bar.Erase();
    std::cerr << "nearseq-index: warning: " << message << '\n';
  };
  sink.progress = [&](uint64_t bytes) { bar.Update(bytes); };
  absl::Status status = ReadGenome(inputs, sink);
  if (!status.ok() || fits) return status;
  return absl::ResourceExhaustedError(absl::StrCat(
      "the sequences alone exceed the budget (--memory) of ", memory >> 20,
      " MiB; allow 1.5 bytes for each of the ", bases, " bases and 400 for each sequence"));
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

absl::Status CheckOutput(std::span<const std::string> inputs, const std::filesystem::path& output) {
  for (const std::string& input : inputs) {
    std::error_code ignored;
    if (std::filesystem::equivalent(input, output, ignored)) {
      return absl::InvalidArgumentError(absl::StrCat("the index would replace its input ", input));
    }
  }
  return AtomicFile::Create(output, 0).status();
}

absl::Status RunBuild(std::span<const std::string> inputs, const std::filesystem::path& output,
                      const BuildOptions& options) {
  SequenceSet sequences;
  absl::Status status = CheckOutput(inputs, output);
  if (status.ok()) status = ReadSequences(inputs, options.memory, sequences);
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
