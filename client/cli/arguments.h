#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "client/cli/where.h"
#include "client/format/writers.h"
#include "nearseq/v1/nearseq.pb.h"

namespace nearseq::cli {

struct Arguments;

// Returns the exit status.
using Command = int (*)(const Arguments& arguments, const client::Client& client);

// The command line. Each command reads the fields that it has flags for.
struct Arguments {
  Command command = nullptr;
  std::string command_line;
  Where where;

  v1::SearchOptions options;
  bool k_given = false;
  std::vector<std::string> typed;  // By -q.
  std::vector<std::string> files;
  client::Format format = client::Format::kTsv;
  bool colour = false;
  bool stats = false;
  size_t batch_size = SIZE_MAX;

  bool list_sequences = false;  // genomes

  std::string sequence_name;  // sequence
  uint64_t start = 0;
  std::optional<uint64_t> end;
  bool fasta = false;

  uint32_t length = 0;  // explain

  std::string forward;  // amplify
  std::string reverse;
  uint64_t max_product = 5000;
};

// Where there is nothing to run, it has printed why and returns the exit status.
std::variant<Arguments, int> ParseArguments(int argc, char** argv);

}  // namespace nearseq::cli
