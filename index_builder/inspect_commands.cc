#include <algorithm>
#include <iostream>

#include "absl/strings/escaping.h"
#include "absl/strings/str_format.h"
#include "engine/index/genome.h"
#include "index_builder/commands.h"

namespace nearseq {
namespace {

void PrintSummary(const Genome& genome) {
  const FmIndex& shard = genome.shards().front();
  const double bytes_per_base = static_cast<double>(genome.file_size()) /
                                static_cast<double>(std::max<uint64_t>(genome.total_length(), 1));
  std::cout << "type: genome\n"
            << "format_version: " << genome.format_version() << '\n'
            << "fingerprint: " << genome.fingerprint() << '\n'
            << "sequences: " << genome.sequence_count() << '\n'
            << "bases: " << genome.total_length() << '\n'
            << "bytes: " << genome.file_size() << '\n'
            << "bytes_per_base: " << absl::StrFormat("%.2f", bytes_per_base) << '\n'
            << "shards: " << genome.shards().size() << '\n'
            << "sa_sample: " << shard.sample_step << '\n'
            << "kmer_length: " << shard.kmer_length << '\n';
}

void PrintSequences(const Genome& genome) {
  std::cout << "name\tlength\tmd5\n";
  for (size_t index = 0; index < genome.sequence_count(); ++index) {
    const SequenceInfo sequence = genome.sequence(index);
    const std::string md5(sequence.md5.begin(), sequence.md5.end());
    std::cout << sequence.name << '\t' << sequence.length << '\t' << absl::BytesToHexString(md5)
              << '\n';
  }
}

}  // namespace

absl::Status RunInfo(const std::filesystem::path& path, bool list_sequences) {
  const auto genome = Genome::Open(path, {.verify = false});
  if (!genome.ok()) return genome.status();
  if (list_sequences) {
    PrintSequences(**genome);
  } else {
    PrintSummary(**genome);
  }
  return absl::OkStatus();
}

absl::Status RunVerify(const std::filesystem::path& path) {
  absl::Status status = Genome::Open(path, {.verify = true}).status();
  if (status.ok()) std::cout << path.string() << ": OK\n";
  return status;
}

}  // namespace nearseq
