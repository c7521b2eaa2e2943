// nearseq-index: its flags and exit status.
#include <CLI/CLI.hpp>

#include <algorithm>
#include <csignal>
#include <exception>
#include <functional>
#include <iostream>
#include <memory>
#include <new>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "engine/scheme/scheme.h"
#include "index_builder/commands.h"
#include "machine/resources.h"

namespace nearseq {
namespace {

constexpr int kFailure = 1;
constexpr int kWrongCall = 2;
constexpr int kMostThreads = 1024;

// A subcommand, and what to do if it was called.
struct Command {
  CLI::App* parser;
  std::function<absl::Status()> run;
};

// AsSizeValue would take -1 for the largest size.
std::string RefuseNegative(const std::string& size) {
  if (size.find('-') != std::string::npos) throw CLI::ValidationError("a size cannot be negative");
  return size;
}

Command AddBuild(CLI::App& app) {
  struct Flags {
    std::vector<std::string> inputs;
    std::string output;
    BuildOptions options;
  };
  const auto flags = std::make_shared<Flags>();
  BuildOptions& options = flags->options;
  options.threads = std::min(static_cast<int>(AvailableCpus()), kMostThreads);
  options.memory = AvailableMemory();
  CLI::App* parser = app.add_subcommand("build", "Index a genome");
  parser->add_option("FASTA", flags->inputs, "Plain or compressed; - is standard input")
      ->required();
  parser->add_option("-o,--output", flags->output, "The index to write, NAME.nsq")->required();
  parser
      ->add_option("--threads", options.threads,
                   "Threads that sort (default: one for each available CPU)")
      ->check(CLI::Range(1, kMostThreads));
  parser
      ->add_option("--sa-sample", options.sample_step,
                   "Store every Nth position: larger gives a smaller, slower index")
      ->check(CLI::Range(1, 1024))
      ->capture_default_str();
  parser
      ->add_option("--memory", options.memory,
                   "The most memory to use, such as 500M or 16G (default: all available)")
      ->transform(CLI::AsSizeValue(false).description(""))
      ->transform(RefuseNegative)
      ->type_name("SIZE");
  return {parser, [flags] { return RunBuild(flags->inputs, flags->output, flags->options); }};
}

Command AddDictionary(CLI::App& app) {
  struct Flags {
    std::vector<std::string> inputs;
    std::string output;
    int k = 0;
  };
  const auto flags = std::make_shared<Flags>();
  CLI::App* parser = app.add_subcommand("dictionary", "Index short patterns for `nearseq lookup`");
  parser->add_option("PATTERNS", flags->inputs, "FASTA, a list or a table; - is standard input")
      ->required();
  parser->add_option("-k", flags->k, "The most errors that a lookup can allow")
      ->required()
      ->check(CLI::Range(0, kMaxErrors));
  parser->add_option("-o,--output", flags->output, "The dictionary to write, NAME.nsd")->required();
  return {parser, [flags] { return RunDictionary(flags->inputs, flags->output, flags->k); }};
}

Command AddInfo(CLI::App& app) {
  struct Flags {
    std::string path;
    bool sequences = false;
  };
  const auto flags = std::make_shared<Flags>();
  CLI::App* parser = app.add_subcommand("info", "Describe an index or a dictionary");
  parser->add_option("FILE", flags->path, "The index")->required();
  parser->add_flag("--sequences", flags->sequences, "List the sequences or patterns instead");
  return {parser, [flags] { return RunInfo(flags->path, flags->sequences); }};
}

Command AddVerify(CLI::App& app) {
  const auto path = std::make_shared<std::string>();
  CLI::App* parser = app.add_subcommand("verify", "Check every byte of an index or a dictionary");
  parser->add_option("FILE", *path, "The index")->required();
  return {parser, [path] { return RunVerify(*path); }};
}

absl::Status Run(const std::vector<Command>& commands) {
  for (const Command& command : commands) {
    if (!command.parser->parsed()) continue;
    if (absl::Status status = command.run(); !status.ok()) return status;
  }
  return std::cout.flush() ? absl::OkStatus() : absl::DataLossError("cannot write the output");
}

int Main(int argc, char** argv) {
  CLI::App app("Builds and inspects the index files that nearseq searches.", "nearseq-index");
  app.set_version_flag("--version", "nearseq-index " NEARSEQ_VERSION);
  app.require_subcommand(1);
  const std::vector<Command> commands = {AddBuild(app), AddDictionary(app), AddInfo(app),
                                         AddVerify(app)};
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : kWrongCall;
  }
  // A limit on file sizes is then an error like a full disk, not a signal.
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
  const absl::Status status = Run(commands);
  if (status.ok()) return 0;
  std::cerr << "nearseq-index: " << status.message() << '\n';
  return kFailure;
}

}  // namespace
}  // namespace nearseq

int main(int argc, char** argv) {
  try {
    return nearseq::Main(argc, argv);
  } catch (const std::bad_alloc&) {
    std::cerr << "nearseq-index: out of memory; a lower --memory makes the build use less\n";
  } catch (const std::exception& error) {
    std::cerr << "nearseq-index: " << error.what() << '\n';
  }
  return nearseq::kFailure;
}
