#include "client/cli/arguments.h"

#include <unistd.h>

#include <cstdlib>
#include <limits>
#include <utility>

#include "CLI/CLI.hpp"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "client/cli/commands.h"
#include "client/cli/console.h"
#include "engine/scheme/scheme.h"

namespace nearseq::cli {
namespace {

using client::Format;
using Options = v1::SearchOptions;

constexpr uint64_t kAny = std::numeric_limits<uint32_t>::max();
constexpr uint64_t kAnyLarge = std::numeric_limits<int64_t>::max();

// Adds flags to one group of a command's help text.
class Flags {
 public:
  Flags(CLI::App& command, const char* group) : command_(command), group_(group) {}

  template <typename T>
  CLI::Option* Text(const char* name, const char* type, T& value, const char* help) {
    return command_.add_option(name, value, help)->type_name(type)->group(group_);
  }

  CLI::Option* Switch(const char* name, const std::function<void()>& set, const char* help) {
    return command_.add_flag_callback(name, set, help)->group(group_);
  }

  // Always decimal, where CLI11 would read 010 as 8.
  CLI::Option* Number(const char* name, uint64_t least, uint64_t most,
                      const std::function<void(uint64_t)>& set, const char* help) {
    return Parsed(name, "N", help, [=](const std::string& text) {
      uint64_t value = 0;
      if (!absl::SimpleAtoi(text, &value) || value < least || value > most) {
        const std::string limit = most < kAny ? absl::StrCat(" to ", most) : " up";
        throw CLI::ValidationError(
            name, absl::StrCat("'", text, "' is not a whole number from ", least, limit));
      }
      set(value);
    });
  }

  // The first choice is what holds without the flag.
  template <typename T>
  CLI::Option* Choice(const char* name, const std::vector<std::pair<std::string, T>>& choices,
                      const std::function<void(T)>& set, const char* help) {
    const std::string words = absl::StrJoin(
        choices, "|", [](std::string* out, const auto& choice) { out->append(choice.first); });
    return Parsed(name, words, help, [=](const std::string& text) {
      for (const auto& [word, value] : choices) {
        if (word == text) return set(value);
      }
      throw CLI::ValidationError(name, absl::StrCat("'", text, "' is not one of ", words));
    });
  }

  CLI::Option* Real(const char* name, const char* type, const std::function<void(double)>& set,
                    const char* help) {
    return Parsed(name, type, help, [=](const std::string& text) {
      double value = 0;
      if (!absl::SimpleAtod(text, &value) || !(value >= 0)) {
        throw CLI::ValidationError(name, absl::StrCat("'", text, "' is not a number from 0 up"));
      }
      set(value);
    });
  }

  CLI::Option* Parsed(const char* name, const std::string& type, const char* help,
                      const std::function<void(const std::string&)>& parse) {
    return command_.add_option_function(name, parse, help)->type_name(type)->group(group_);
  }

 private:
  CLI::App& command_;
  const char* group_;
};

void AddWhere(CLI::App& command, Where& where) {
  Flags flags(command, "Where");
  CLI::Option* const server = flags.Text("--server", "ADDRESS", where.connection.address,
                                         "The daemon; else NEARSEQ_SERVER, else 127.0.0.1:50051");
  flags.Text("--genome,--dictionary", "NAME", where.name, "Needless where only one is served");
  CLI::Option* const index =
      flags.Text("--index", "FILE_OR_FOLDER", where.index, "Use these files, and no daemon")
          ->excludes(server);
  flags
      .Number(
          "--threads", 1, 4096, [&](uint64_t n) { where.threads = n; },
          "With --index: search threads; else one for each CPU")
      ->needs(index);
  flags
      .Switch(
          "--no-verify", [&] { where.verify = false; }, "With --index: skip the checksums")
      ->needs(index);
  flags.Text("--schemes", "FOLDER", where.schemes, "With --index: more schemes")->needs(index);

  client::ClientOptions& connection = where.connection;
  Flags secure(command, "Connection");
  secure
      .Switch(
          "--tls", [&] { connection.tls = true; }, "Use TLS, with the system's authorities")
      ->envname("NEARSEQ_TLS");
  secure.Text("--tls-ca", "FILE", connection.tls_ca, "Use TLS, with these authorities")
      ->envname("NEARSEQ_TLS_CA");
  secure.Text("--tls-cert", "FILE", connection.tls_cert, "This client's certificate")
      ->envname("NEARSEQ_TLS_CERT");
  secure.Text("--tls-key", "FILE", connection.tls_key, "Its key")->envname("NEARSEQ_TLS_KEY");
  secure.Text("--token-file", "FILE", where.token_file, "Send this file's first bearer token")
      ->envname("NEARSEQ_TOKEN_FILE");
  secure.Real(
      "--timeout", "SECONDS", [&](double time) { connection.timeout.emplace(time); },
      "Give up after so long");
  secure.Number(
      "--retries", 0, 1000, [&](uint64_t n) { connection.retries = static_cast<int>(n); },
      "Further tries in a row if the daemon is away or busy; 4");
}

CLI::Option* AddErrors(Flags& flags, Arguments& arguments, const char* help) {
  CLI::Option* const k = flags.Number(
      "-k", 0, kMaxErrors,
      [&](uint64_t n) {
        arguments.options.set_k(n);
        arguments.k_given = true;
      },
      help);
  flags.Choice<v1::Distance>(
      "--distance", {{"edit", v1::DISTANCE_EDIT}, {"hamming", v1::DISTANCE_HAMMING}},
      [&](v1::Distance distance) { arguments.options.set_distance(distance); },
      "Whether gaps are allowed");
  return k;
}

void AddCount(Flags& flags, const char* name, Options& options, void (Options::*set)(uint32_t),
              const char* help) {
  flags.Number(
      name, 0, kAny, [&options, set](uint64_t n) { (options.*set)(n); }, help);
}

// The selections that search and lookup share.
void AddSelection(Flags& flags, Options& options) {
  flags.Choice<v1::Strand>(
      "--strand",
      {{"both", v1::STRAND_UNSPECIFIED}, {"plus", v1::STRAND_PLUS}, {"minus", v1::STRAND_MINUS}},
      [&](v1::Strand strand) { options.set_strand(strand); }, "The strands to search");
  flags.Switch(
      "--all-ends", [&] { options.set_all_ends(true); },
      "Every end within K, not one hit for each site");
  flags.Number(
      "--max-hits", 0, kAnyLarge, [&](uint64_t n) { options.set_max_hits(n); },
      "Only the first N hits of each");
}

void AddSearchOptions(CLI::App& command, Arguments& arguments) {
  Options& options = arguments.options;
  Flags errors(command, "Errors");
  CLI::Option* const k = AddErrors(errors, arguments, "The most errors in a hit; 0");
  errors
      .Real(
          "--error-rate", "R", [&](double rate) { options.set_error_rate(rate); },
          "K is R times each query's length, rounded down")
      ->excludes(k);
  errors.Choice<v1::Ambiguous>(
      "--ambiguous", {{"iupac", v1::AMBIGUOUS_IUPAC}, {"mismatch", v1::AMBIGUOUS_MISMATCH}},
      [&](v1::Ambiguous value) { options.set_ambiguous(value); },
      "What N and its like match; mismatch for FASTQ");

  Flags narrow(command, "Restrictions");
  narrow.Text("--pam", "LETTERS", *options.mutable_pam(), "An exact PAM after the query");
  narrow.Text("--pam5", "LETTERS", *options.mutable_pam5(), "An exact PAM before the query");
  AddCount(narrow, "--exact-5p", options, &Options::set_exact_5p, "The first N letters are exact");
  AddCount(narrow, "--exact-3p", options, &Options::set_exact_3p, "The last N letters are exact");
  AddCount(narrow, "--max-mismatches", options, &Options::set_max_mismatches, "Cap on mismatches");
  AddCount(narrow, "--max-insertions", options, &Options::set_max_insertions, "Cap on RNA bulges");
  AddCount(narrow, "--max-deletions", options, &Options::set_max_deletions, "Cap on DNA bulges");
  AddCount(narrow, "--max-indels", options, &Options::set_max_indels, "Cap on both together");

  Flags select(command, "Selection");
  AddSelection(select, options);
  AddCount(select, "--strata", options, &Options::set_strata, "Only hits within N of the best");
  select.Switch(
      "--count", [&] { options.set_count_only(true); },
      "The numbers of hits at each distance, and no rows");

  Flags work(command, "Work");
  work.Text("--scheme", "NAME", *options.mutable_scheme(), "The search scheme; auto");
  work.Switch(
      "--no-shortcuts", [&] { options.set_no_shortcuts(true); },
      "No k-mer table and no switch to the text");
}

// What search and lookup read and write.
Flags AddInputAndOutput(CLI::App& command, Arguments& arguments) {
  CLI::Option* const files =
      command.add_option("FILE", arguments.files, "FASTA, FASTQ or a table; - is standard input")
          ->type_name("");
  Flags flags(command, "Input and output");
  flags.Text("-q,--query", "SEQUENCE", arguments.typed, "In place of files")->excludes(files);
  flags.Choice<Format>(
      "--format",
      {{"tsv", Format::kTsv},
       {"sam", Format::kSam},
       {"bed", Format::kBed},
       {"jsonl", Format::kJsonl},
       {"align", Format::kAlign}},
      [&](Format format) { arguments.format = format; }, "The form of the rows");
  flags.Choice<bool>(
      "--color", {{"auto", arguments.colour}, {"always", true}, {"never", false}},
      [&](bool colour) { arguments.colour = colour; }, "For --format align");
  flags.Switch(
      "--stats", [&] { arguments.stats = true; }, "Print totals on standard error");
  flags.Number(
      "--batch-size", 1, kAny, [&](uint64_t n) { arguments.batch_size = n; },
      "The most records in one request");
  return flags;
}

void AddSearch(CLI::App& command, Arguments& arguments) {
  Flags output = AddInputAndOutput(command, arguments);
  AddCount(output, "--flank", arguments.options, &Options::set_flank,
           "Add N letters from each side of a hit");
  AddSearchOptions(command, arguments);
}

void AddLookup(CLI::App& command, Arguments& arguments) {
  AddInputAndOutput(command, arguments);
  Flags flags(command, "Matching");
  AddErrors(flags, arguments, "The most errors in a hit; the dictionary's K");
  AddSelection(flags, arguments.options);
}

void AddExplain(CLI::App& command, Arguments& arguments) {
  Flags flags(command, "Query");
  CLI::Option* const query =
      flags.Parsed("-q,--query", "SEQUENCE", "The query",
                   [&](const std::string& text) { arguments.typed = {text}; });
  flags
      .Number(
          "--length", 1, kAny, [&](uint64_t n) { arguments.length = n; }, "Or only its length")
      ->excludes(query);
  AddSearchOptions(command, arguments);
}

void AddAmplify(CLI::App& command, Arguments& arguments) {
  Flags flags(command, "Primers");
  CLI::Option* const table =
      flags.Parsed("PAIRS", "", "A table of name, forward and reverse; - is standard input",
                   [&](const std::string& path) { arguments.files = {path}; });
  CLI::Option* const forward = flags.Text("--forward", "SEQUENCE", arguments.forward, "5' to 3'");
  CLI::Option* const reverse = flags.Text("--reverse", "SEQUENCE", arguments.reverse, "5' to 3'");
  forward->needs(reverse)->excludes(table);
  reverse->needs(forward);
  AddErrors(flags, arguments, "The most errors in each primer; 0");
  AddCount(flags, "--exact-3p", arguments.options, &Options::set_exact_3p,
           "Each primer's last N letters are exact");
  flags.Number(
      "--max-product", 1, kAnyLarge, [&](uint64_t n) { arguments.max_product = n; },
      "The longest product; 5000");
  flags.Switch(
      "--stats", [&] { arguments.stats = true; }, "Print totals on standard error");
}

void AddSequence(CLI::App& command, Arguments& arguments) {
  Flags flags(command, "Options");
  flags.Text("NAME", "", arguments.sequence_name, "The sequence")->required();
  flags.Number(
      "START", 0, kAnyLarge, [&](uint64_t n) { arguments.start = n; }, "From 0");
  flags.Number(
      "END", 0, kAnyLarge, [&](uint64_t n) { arguments.end = n; },
      "The position after the last; else the sequence's end");
  flags.Switch(
      "--fasta", [&] { arguments.fasta = true; }, "With a header, and in lines of 60");
}

void AddGenomes(CLI::App& command, Arguments& arguments) {
  Flags(command, "Options")
      .Switch(
          "--sequences", [&] { arguments.list_sequences = true; },
          "List one genome's sequences instead");
}

const char* Environment(const char* name) {
  const char* const value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): no thread yet.
  return value == nullptr || *value == '\0' ? nullptr : value;
}

}  // namespace

std::variant<Arguments, int> ParseArguments(int argc, char** argv) {
  Arguments arguments;
  arguments.command_line = absl::StrJoin(argv, argv + argc, " ");
  arguments.colour = isatty(STDOUT_FILENO) != 0 && Environment("NO_COLOR") == nullptr;
  if (const char* const address = Environment("NEARSEQ_SERVER")) {
    arguments.where.connection.address = address;
  }

  CLI::App app("Finds every match of a sequence within K errors.", "nearseq");
  app.set_version_flag("--version", "nearseq " NEARSEQ_VERSION);
  app.require_subcommand(0, 1);
  app.get_formatter()->column_width(34);
  const auto add = [&](const char* name, Command run, auto add_flags, const char* help) {
    CLI::App& command = *app.add_subcommand(name, help);
    command.callback([&arguments, run] { arguments.command = run; });
    add_flags(command, arguments);
    AddWhere(command, arguments.where);
  };
  add("search", Search, AddSearch, "Find queries in a genome");
  add("amplify", Amplify, AddAmplify, "Find the PCR products of primer pairs");
  add("lookup", Lookup, AddLookup, "Find a dictionary's patterns in texts");
  add("explain", Explain, AddExplain, "Show how a query would be searched");
  add("genomes", Genomes, AddGenomes, "List the genomes and dictionaries");
  add("sequence", Sequence, AddSequence, "Print a stretch of a sequence");
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    if (error.get_exit_code() == 0) return app.exit(error);
    return Fail(absl::InvalidArgumentError(absl::StrCat(error.what(), "; see --help")));
  }
  if (arguments.command != nullptr) return arguments;
  std::cerr << app.help();
  return kWrongCall;
}

}  // namespace nearseq::cli
