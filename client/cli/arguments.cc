#include "client/cli/arguments.h"

#include <unistd.h>

#include <cstdlib>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "client/cli/commands.h"
#include "client/cli/console.h"
#include "client/cli/flags.h"

namespace nearseq::cli {
namespace {

using client::Format;
using client::kAnyLarge;
using client::Task;

void AddWhere(CLI::App& command, Where& where) {
  Flags flags(command, "Where");
  CLI::Option* const server = flags.Text("--server", "ADDRESS", where.connection.address,
                                         "The daemon; else NEARSEQ_SERVER, else 127.0.0.1:50051");
  flags.Name("--genome,--dictionary", "NAME", where.name, "Needless where only one is served");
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

// What search and lookup read and write.
void AddInputAndOutput(CLI::App& command, Arguments& arguments) {
  CLI::Option* const files =
      command.add_option("FILE", arguments.files, "FASTA, FASTQ or a table; - is standard input")
          ->type_name("");
  Flags flags(command, "Input and output");
  flags.Text("-q,--query", "SEQUENCE", arguments.typed, "In place of files")->excludes(files);
  flags.Choice<Format>(
      "--format", client::NamedFormats(), [&](Format format) { arguments.format = format; },
      "The form of the rows");
  flags.Choice<bool>(
      "--color", {{"auto", arguments.color}, {"always", true}, {"never", false}},
      [&](bool color) { arguments.color = color; }, "For --format align");
}

void AddSearch(CLI::App& command, Arguments& arguments) {
  AddInputAndOutput(command, arguments);
  AddOptions(command, Task::kSearch, arguments.question);
}

void AddLookup(CLI::App& command, Arguments& arguments) {
  AddInputAndOutput(command, arguments);
  AddOptions(command, Task::kLookup, arguments.question);
}

void AddExplain(CLI::App& command, Arguments& arguments) {
  CLI::Option* const query =
      Flags(command, "Query")
          .Parsed("-q,--query", "SEQUENCE", "The query",
                  [&](const std::string& text) { arguments.typed = {text}; });
  AddOptions(command, Task::kExplain, arguments.question);
  query->excludes("--length");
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
  AddOptions(command, Task::kAmplify, arguments.question);
}

void AddSequence(CLI::App& command, Arguments& arguments) {
  Flags flags(command, "Options");
  flags.Name("NAME", "", arguments.sequence_name, "The sequence")->required();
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

void AddWeb(CLI::App& command, Arguments& arguments) {
  web::GatewayOptions& gateway = arguments.gateway;
  Flags flags(command, "Gateway");
  flags.Text("--listen", "HOST:PORT", gateway.listen, "Port 0 takes a free one; 127.0.0.1:8080");
  flags.Text("--allow-origin", "ORIGIN", gateway.origins,
             "Pages there may call it (CORS); * for any");
  flags.Text("--allow-host", "NAME", gateway.hosts, "On loopback: a name that a proxy passes on");
  flags.Number(
      "--max-body-mib", 1, 2047, [&](uint64_t n) { gateway.max_body_mib = n; },
      "The largest request; 16");
  flags.Number(
      "--max-connections", 1, 900, [&](uint64_t n) { gateway.max_connections = n; },
      "Requests that are served at once; 128");
  flags.Real(
      "--max-idle-seconds", "SECONDS", [&](double time) { gateway.max_idle_seconds = time; },
      "Time to send a request, or to read on; 60");
  command.preparse_callback([&](size_t /*words*/) {
    arguments.where.shared = true;
    arguments.where.connection.timeout.emplace(600);
  });
}

const char* Environment(const char* name) {
  const char* const value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): no thread yet.
  return value == nullptr || *value == '\0' ? nullptr : value;
}

}  // namespace

std::variant<Arguments, int> ParseArguments(int argc, char** argv) {
  Arguments arguments;
  arguments.command_line = absl::StrJoin(argv, argv + argc, " ");
  arguments.color = isatty(STDOUT_FILENO) != 0 && Environment("NO_COLOR") == nullptr;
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
  add("web", Web, AddWeb, "Serve a search page and an HTTP API");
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
