// nearseq-scheme: checks, measures and designs search schemes.
#include <CLI/CLI.hpp>
#include <exception>
#include <iostream>
#include <string>

#include "scheme_designer/commands.h"

namespace nearseq {
namespace {

constexpr int kWrongCall = 2;

// Unlike CLI::Range, it refuses "nan".
CLI::Validator Between(double least, double most) {
  const auto is_number = [](const std::string& text) {
    return text.find_first_of("nN") == std::string::npos ? "" : "Value " + text + " is no number";
  };
  return CLI::Validator(is_number, "") & CLI::Range(least, most);
}

CLI::Option* AddK(CLI::App& command, SchemeFlags& flags) {
  return command.add_option("-k", flags.k, "The most errors")->check(CLI::Range(0, kMaxErrors));
}

void AddScheme(CLI::App& command, SchemeFlags& flags) {
  command.add_option("SCHEME", flags.scheme, "A built-in name, with -k, or a file")->required();
  AddK(command, flags);
}

void AddParts(CLI::App& command, SchemeFlags& flags) {
  command.add_option("--parts", flags.parts, "The parts' lengths, such as 8,8,8")->required();
}

void AddLength(CLI::App& command, SchemeFlags& flags) {
  command.add_option("--length", flags.length, "The query's length")
      ->required()
      ->check(CLI::Range(1, 10'000));
}

void AddText(CLI::App& command, SchemeFlags& flags) {
  command.add_option("--sigma", flags.sigma, "The alphabet's size")
      ->capture_default_str()
      ->check(CLI::Range(2, 65'536));
  command.add_option("--text-length", flags.text_length, "The text's length, such as 3.1e9")
      ->check(Between(1, 1e18));
}

void AddFrequencies(CLI::App& command, SchemeFlags& flags) {
  command.add_option("--frequencies", flags.frequencies, "Of each letter, such as .3,.2,.2,.3")
      ->delimiter(',')
      ->check(Between(1e-9, 1))
      ->excludes("--sigma");
}

void AddDistance(CLI::App& command, SchemeFlags& flags) {
  command.add_option("--distance", flags.distance, "The kinds of error")
      ->capture_default_str()
      ->check(CLI::IsMember({"hamming", "edit"}));
}

void AddDesign(CLI::App& command, SchemeFlags& flags) {
  const auto number = [&](const std::string& name, int& value, const std::string& help, int least,
                          int most) {
    return command.add_option(name, value, help)->check(CLI::Range(least, most));
  };
  command
      .add_option("--method", flags.method,
                  "greedy (least critical string), mip (fewest trie edges) or anneal (least cost "
                  "for nearseq's engine)")
      ->required()
      ->check(CLI::IsMember({"greedy", "mip", "anneal"}));
  AddK(command, flags)->required();
  number("--pieces", flags.pieces, "The number of parts", 1, kMaxParts)->required();
  AddLength(command, flags);
  AddText(command, flags);
  command.add_option("--searches", flags.searches, "The most searches; for mip 3 unless given")
      ->check(CLI::Range(1, 64));
  command.add_option("--time-limit", flags.time_limit, "mip: seconds for the solver")
      ->capture_default_str()
      ->check(Between(0, 1e7));
  AddDistance(command, flags);
  command.add_option("--pam", flags.pam, "anneal: exact letters after the query");
  number("--max-mismatches", flags.max_mismatches, "anneal: as in a search", 0, kMaxErrors);
  number("--max-indels", flags.max_indels, "anneal: as in a search", 0, kMaxErrors);
  number("--kmer-length", flags.kmer_length, "anneal: of the index", 1, 16)->capture_default_str();
  number("--sa-sample", flags.sample_step, "anneal: of the index", 1, 1024)->capture_default_str();
  number("--rounds", flags.rounds, "anneal: the effort", 0, 1'000'000'000)->capture_default_str();
  command.add_option("--seed", flags.seed, "anneal: of the random moves")->capture_default_str();
}

int Main(int argc, char** argv) {
  CLI::App app("Checks, measures and designs search schemes.", "nearseq-scheme");
  app.set_version_flag("--version", "nearseq-scheme " NEARSEQ_VERSION);
  app.require_subcommand(1);
  SchemeFlags flags;
  absl::Status status;
  const auto add = [&](const std::string& name, const std::string& help, auto run) -> CLI::App& {
    return *app.add_subcommand(name, help)->callback([&, run] { status = run(flags); });
  };

  AddScheme(add("check", "Say whether a scheme covers every error pattern", RunCheck), flags);

  CLI::App& cost = add("cost", "Count a scheme's trie edges and expected strings", RunCost);
  AddScheme(cost, flags);
  AddParts(cost, flags);
  AddText(cost, flags);
  AddFrequencies(cost, flags);
  AddDistance(cost, flags);

  CLI::App& partition =
      add("partition", "Find the parts with the fewest expected strings", RunPartition);
  AddScheme(partition, flags);
  AddLength(partition, flags);
  AddText(partition, flags);
  AddFrequencies(partition, flags);

  AddDesign(add("design", "Print a new scheme", RunDesign), flags);

  CLI::App& seeds = add("seeds", "Bound how much the 01*0 seeds let through", RunSeeds);
  AddK(seeds, flags);
  AddParts(seeds, flags);
  AddText(seeds, flags);

  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : kWrongCall;
  }
  if (!std::cout.flush()) status = absl::DataLossError("cannot write to standard output");
  if (status.ok()) return 0;
  std::cerr << "nearseq-scheme: " << status.message() << '\n';
  return absl::IsInvalidArgument(status) ? kWrongCall : 1;
}

}  // namespace
}  // namespace nearseq

int main(int argc, char** argv) {
  try {
    return nearseq::Main(argc, argv);
  } catch (const std::exception& error) {
    std::cerr << "nearseq-scheme: " << error.what() << '\n';
    return 1;
  }
}
