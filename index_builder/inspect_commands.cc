#include <algorithm>
#include <iostream>

#include "absl/strings/escaping.h"
#include "absl/strings/str_format.h"
#include "engine/dictionary/dictionary.h"
#include "engine/index/genome.h"
#include "index_builder/commands.h"

namespace nearseq {
namespace {

void PrintSummary(const Genome& genome) {
  const FmIndex& shard = genome.shards().front();
  const double bytes_per_base = static_cast<double>(genome.file_size()) /
                                static_cast<double>(std::max<uint64_t>(genome.total_length(), 1));
  std::cout << "kind: genome\n"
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
  std::cout << "sequence\tlength\tmd5\n";
  for (size_t index = 0; index < genome.sequence_count(); ++index) {
    const SequenceInfo sequence = genome.sequence(index);
    const std::string md5(sequence.md5.begin(), sequence.md5.end());
    std::cout << sequence.name << '\t' << sequence.length << '\t' << absl::BytesToHexString(md5)
              << '\n';
  }
}

void PrintSummary(const Dictionary& dictionary) {
  std::cout << "kind: dictionary\n"
            << "format_version: " << dictionary.format_version() << '\n'
            << "fingerprint: " << dictionary.fingerprint() << '\n'
            << "patterns: " << dictionary.pattern_count() << '\n'
            << "bases: " << dictionary.total_length() << '\n'
            << "bytes: " << dictionary.file_size() << '\n'
            << "k: " << dictionary.k() << '\n'
            << "seeds: " << dictionary.seeds().size() << '\n';
}

void PrintSequences(const Dictionary& dictionary) {
  std::cout << "name\tlength\tsequence\n";
  for (size_t index = 0; index < dictionary.pattern_count(); ++index) {
    const auto [name, letters] = dictionary.pattern(index);
    std::cout << name << '\t' << letters.size() << '\t' << letters << '\n';
  }
}

// Opens the file as whichever kind it is, and hands it to `use`.
absl::Status Inspect(const std::filesystem::path& path, bool verify, const auto& use) {
  const auto genome = Genome::Open(path, {.verify = verify});
  if (genome.ok()) use(**genome);
  if (!absl::IsInvalidArgument(genome.status())) return genome.status();
  const auto dictionary = Dictionary::Open(path, {.verify = verify});
  if (dictionary.ok()) use(**dictionary);
  return absl::IsInvalidArgument(dictionary.status()) ? genome.status() : dictionary.status();
}

}  // namespace

absl::Status RunInfo(const std::filesystem::path& path, bool list_sequences) {
  return Inspect(path, false, [&](const auto& index) {
    if (list_sequences) {
      PrintSequences(index);
    } else {
      PrintSummary(index);
    }
  });
}

absl::Status RunVerify(const std::filesystem::path& path) {
  return Inspect(path, true,
                 [&](const auto& /*index*/) { std::cout << path.string() << ": OK\n"; });
}

}  // namespace nearseq
