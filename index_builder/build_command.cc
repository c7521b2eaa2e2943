#include <cstdint>
#include <iostream>
#include <limits>
#include <optional>
#include <string_view>
#include <system_error>

#include "absl/strings/str_cat.h"
#include "engine/seqio/genome_reader.h"
#include "index_builder/check_files.h"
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

// An input is read on until it takes this much memory. That is over in a moment, and WriteIndex can
// then say exactly what all of it needs.
constexpr uint64_t kAlwaysReadBytes = MemoryBudget::kProgramBytes / 2;

// As good as endless where the file system does not tell.
uint64_t FreeDisk(const std::filesystem::path& output) {
  std::error_code error;
  const auto disk = std::filesystem::space(output.parent_path() / ".", error);
  return error || disk.capacity == 0 ? std::numeric_limits<uint64_t>::max() : disk.available;
}

// Why a genome is refused whose beginning has these needs; empty if it may fit.
std::string Shortage(const BuildNeeds& needs, uint64_t memory, uint64_t disk,
                     const std::filesystem::path& output) {
  if (needs.memory > memory) {
    return absl::StrCat("need more memory than the budget (--memory) of ", memory >> 20,
                        " MiB; allow 1.5 bytes a base, 400 a sequence and 40 MiB");
  }
  if (needs.disk <= disk) return "";
  return absl::StrCat("need more than the ", disk >> 20, " MiB that are free for ", output.string(),
                      "; allow 2.9 bytes a base at the default --sa-sample");
}

// Stops as soon as it is sure that the memory or the disk is too small.
absl::Status ReadSequences(std::span<const std::string> inputs, const std::filesystem::path& output,
                           const BuildOptions& options, SequenceSet& sequences) {
  const uint64_t total = TotalSize(inputs);
  const uint64_t disk = FreeDisk(output);
  ProgressBar bar("Reading", total);
  std::string name;
  uint64_t bases = 0;
  GenomeSink sink;
  sink.begin_sequence = [&](std::string_view next) { name = next; };
  sink.letters = [&](std::string_view letters) {
    bases += letters.size();
    sequences.Append(letters);
  };
  sink.end_sequence = [&] { sequences.EndSequence(name); };
  sink.warning = [&](std::string_view message) {
    bar.Erase();
    std::cerr << "nearseq-index: warning: " << message << '\n';
  };
  sink.progress = [&](uint64_t bytes) {
    bar.Update(bytes);
    if (sequences.Bytes() <= kAlwaysReadBytes) return absl::OkStatus();
    const std::string shortage =
        Shortage(LeastNeeds(sequences, options), options.memory, disk, output);
    if (shortage.empty()) return absl::OkStatus();
    const std::string share =
        total == 0 ? "" : absl::StrCat(" (", 100 * bytes / total, "% of the input)");
    return absl::ResourceExhaustedError(
        absl::StrCat("the first ", bases, " bases", share, " ", shortage));
  };
  return ReadGenome(inputs, sink);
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
  absl::Status status = CheckFiles(inputs, output);
  if (status.ok()) status = ReadSequences(inputs, output, options, sequences);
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
