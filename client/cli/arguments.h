#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "client/cli/where.h"
#include "client/format/writers.h"
#include "client/question/question.h"
#include "client/web/gateway.h"

namespace nearseq::cli {

struct Arguments;

// Returns the exit status.
using Command = int (*)(const Arguments& arguments, const client::Client& client);

// The command line. Each command reads the fields that it has flags for.
struct Arguments {
  Command command = nullptr;
  std::string command_line;
  Where where;

  client::Question question;
  std::vector<std::string> typed;  // By -q.
  std::vector<std::string> files;
  client::Format format = client::Format::kTsv;
  bool color = false;

  bool list_sequences = false;  // genomes

  std::string sequence_name;  // sequence
  uint64_t start = 0;
  std::optional<uint64_t> end;
  bool fasta = false;

  std::string forward;  // amplify
  std::string reverse;

  web::GatewayOptions gateway;  // web
};

// Where there is nothing to run, it has printed why and returns the exit status.
std::variant<Arguments, int> ParseArguments(int argc, char** argv);

}  // namespace nearseq::cli
