#include "tests/support/test_genome.h"

#include <unistd.h>

#include <cstdlib>
#include <iostream>
#include <utility>

#include "index_builder/sequence_set.h"
#include "index_builder/write_index.h"

namespace nearseq {
namespace {

void Require(const absl::Status& status) {
  if (status.ok()) return;
  std::cerr << status << '\n';
  std::abort();
}

}  // namespace

void WriteGenome(const std::vector<std::string>& sequences, const std::filesystem::path& path,
                 BuildOptions options) {
  SequenceSet set;
  for (size_t i = 0; i < sequences.size(); ++i) {
    set.Append(sequences[i]);
    set.EndSequence(std::string("s").append(std::to_string(i)));
  }
  options.sync = false;
  Require(WriteIndex(set, options, path));
}

std::unique_ptr<const Genome> MakeGenome(const std::vector<std::string>& sequences,
                                         const BuildOptions& options) {
  const std::filesystem::path path =
      std::filesystem::temp_directory_path() /
      std::string("nearseq-test-").append(std::to_string(gettid())).append(".nsq");
  WriteGenome(sequences, path, options);
  auto genome = Genome::Open(path, {});
  std::filesystem::remove(path);
  Require(genome.status());
  return *std::move(genome);
}

}  // namespace nearseq
