#include "server/settings.h"

#include <cstdlib>
#include <iostream>
#include <map>

#include "CLI/CLI.hpp"
#include "absl/strings/ascii.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "machine/resources.h"

namespace nearseq::server {
namespace {

constexpr int kWrongCall = 2;
constexpr double kMostSeconds = 1e7;

std::string VariableOf(const std::string& name) {
  return "NEARSEQD_" + absl::AsciiStrToUpper(absl::StrReplaceAll(name, {{"-", "_"}}));
}

// HOST:PORT, or else one of the words that `also` allows.
CLI::Validator Address(bool (*also)(const std::string&)) {
  return {[also](const std::string& address) -> std::string {
            const size_t colon = address.rfind(':');
            uint32_t port = 0;
            const bool valid = colon != std::string::npos && colon > 0 &&
                               absl::SimpleAtoi(address.substr(colon + 1), &port) && port < 65536;
            return valid || also(address) ? "" : "'" + address + "' is not HOST:PORT";
          },
          ""};
}

// Adds flags to one group of the help text.
class Group {
 public:
  Group(CLI::App& app, const char* title) : app_(app), title_(title) {}

  template <typename T>
  CLI::Option* Add(const char* flag, const char* type, T& value, const char* help) {
    return app_.add_option(flag, value, help)->type_name(type)->group(title_);
  }

  template <typename T>
  void Number(const char* flag, T& value, double least, double most, const char* help) {
    const auto check = [=](const std::string& text) -> std::string {
      double number = 0;
      if (absl::SimpleAtod(text, &number) && number >= least && number <= most) return "";
      return absl::StrCat("'", text, "' is not a number from ", least, " to ", most);
    };
    Add(flag, "N", value, help)->capture_default_str()->check(check);
  }

  void Switch(const char* flag, bool& value, const char* help) {
    app_.add_flag(flag, value, help)->group(title_);
  }

 private:
  CLI::App& app_;
  const char* title_;
};

void AddNetwork(CLI::App& app, ServerOptions& options) {
  Group group(app, "Network");
  group.Add("--listen", "HOST:PORT", options.listen, "Where to serve gRPC; or unix:PATH")
      ->capture_default_str()
      ->check(Address([](const std::string& address) { return address.starts_with("unix:"); }));
  group.Add("--metrics", "HOST:PORT", options.metrics, "Where to serve /metrics; or off")
      ->capture_default_str()
      ->check(Address([](const std::string& address) { return address == "off"; }));
  group.Number("--max-connection-seconds", options.max_connection_seconds, 0, 1e6,
               "When a client is asked to connect anew; 0 for never");
  group.Add("--tls-cert", "FILE", options.tls_cert, "Serve TLS with this PEM certificate chain");
  group.Add("--tls-key", "FILE", options.tls_key, "The certificate's key");
  group.Add("--tls-client-ca", "FILE", options.tls_client_ca,
            "Require client certificates signed by these authorities");
  group.Add("--token-file", "FILE", options.token_file,
            "Require one of these bearer tokens, one a line");
}

void AddLimits(CLI::App& app, Limits& limits) {
  Group group(app, "Limits");
  group.Number("--max-query-length", limits.max_query_length, 1, kMaxQueryLength,
               "Letters in a query");
  group.Number("--max-k", limits.max_k, 0, kMaxErrors, "Errors in a hit");
  group.Number("--max-hits", limits.max_hits, 1, 1e18, "Hits or products sent for one query");
  group.Number("--max-query-seconds", limits.max_query_seconds, 0.001, kMostSeconds,
               "Time spent on one query");
  group.Number("--max-batch", limits.max_batch, 1, 1e9, "Queries in one request");
  group.Number("--max-request-mib", limits.max_request_mib, 1, 2047, "Size of one request");
  group.Number("--max-call-buffer-mib", limits.max_call_buffer_mib, 1, 1e6,
               "Results computed ahead of one client");
  group.Number("--max-idle-seconds", limits.max_idle_seconds, 0.001, kMostSeconds,
               "Time that a call may wait for its client to read or write");
  group.Number("--max-calls", limits.max_calls, 1, 1e9, "Calls open at once");
  group.Number("--max-queued", limits.max_queued, 1, 1e9,
               "Steps of a few milliseconds that wait, for each thread");
  group.Number("--max-buffer-mib", limits.max_buffer_mib, 1, 1e9,
               "Requests and results held for all clients");
}

void AddLife(CLI::App& app, Settings& settings) {
  Group group(app, "Running");
  group.Number("--threads", settings.server.threads, 1, 4096, "Search threads");
  group.Number("--linger-seconds", settings.linger_seconds, 0, kMostSeconds,
               "After SIGTERM, time to go on serving with health off");
  group.Number("--drain-seconds", settings.drain_seconds, 0, kMostSeconds,
               "Then, time for open calls to end");
}

// CLI11 would let the file override the environment, and cannot take a list from the latter.
std::vector<std::string> ArgumentsFromEnvironment(const CLI::App& app) {
  std::vector<std::string> arguments;
  for (const CLI::Option* option : app.get_options()) {
    const std::string name = option->get_single_name();
    if (option->count() > 0 || name == "help" || name == "version") continue;
    const char* const value = std::getenv(VariableOf(name).c_str());  // NOLINT(*-mt-unsafe)
    if (value == nullptr || *value == '\0') continue;
    if (option->get_positional()) {
      for (const absl::string_view path : absl::StrSplit(value, ':', absl::SkipEmpty())) {
        arguments.emplace_back(path);
      }
    } else {
      arguments.push_back("--" + name + "=" + value);
    }
  }
  return arguments;
}

// The first pass learns what the command line sets, and the second adds the rest.
void Parse(CLI::App& app, int argc, char** argv) {
  const std::string help = "A file of settings, in TOML";
  CLI::Option* const config = app.add_option("--config", help)->type_name("FILE");
  app.parse(argc, argv);
  std::vector<std::string> arguments = ArgumentsFromEnvironment(app);
  app.remove_option(config);
  app.set_config("--config", "", help);
  arguments.insert(arguments.end(), argv + 1, argv + argc);
  app.parse(std::vector<std::string>(arguments.rbegin(), arguments.rend()));
}

}  // namespace

std::variant<Settings, int> ReadSettings(int argc, char** argv) {
  Settings settings;
  ServerOptions& options = settings.server;
  options.listen = "127.0.0.1:50051";
  options.metrics = "127.0.0.1:9464";
  options.threads = AvailableCpus();

  CLI::App app("Serves lossless approximate search of genomes over gRPC.", "nearseqd");
  app.footer("Each setting can also be given as NEARSEQD_MAX_K=4, or in the file as max-k = 4.");
  app.set_version_flag("--version", "nearseqd " NEARSEQ_VERSION);
  app.allow_config_extras(CLI::config_extras_mode::error);
  app.add_option("paths", options.paths, "Genomes (.nsq), dictionaries (.nsd) and folders of them")
      ->type_name("FILE_OR_FOLDER");

  bool no_verify = false;
  bool preload = false;
  bool lock = false;
  Group files(app, "Files");
  files.Add("--schemes", "FOLDER", options.schemes, "Search schemes to add to the built-in ones");
  files.Switch("--no-verify", no_verify, "Do not check checksums on loading");
  files.Switch("--preload", preload, "Read each file into memory before it serves");
  files.Switch("--lock", lock, "Preload, and lock the files in memory");
  files.Number("--watch-seconds", settings.watch_seconds, 0, kMostSeconds,
               "Time between looks for changed files; 0 for only on SIGHUP");
  AddNetwork(app, options);
  AddLife(app, settings);
  const std::map<std::string, Level> levels = {{"debug", Level::kDebug},
                                               {"info", Level::kInfo},
                                               {"warning", Level::kWarning},
                                               {"error", Level::kError}};
  std::string level = "info";
  std::string format = "text";
  Group log(app, "Log");
  log.Add("--log-level", "", level, "debug adds a line for each call")
      ->capture_default_str()
      ->check(CLI::IsMember(levels));
  log.Add("--log-format", "", format, "The form of each line")
      ->capture_default_str()
      ->check(CLI::IsMember({"text", "json"}));
  AddLimits(app, options.limits);

  try {
    Parse(app, argc, argv);
    if (options.paths.empty()) throw CLI::RequiredError("A file or folder to serve");
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : kWrongCall;
  }
  if (options.metrics == "off") options.metrics.clear();
  options.load.verify = !no_verify;
  if (preload) options.load.residence = Residence::kPreloaded;
  if (lock) options.load.residence = Residence::kLocked;
  settings.log_level = levels.at(level);
  settings.log_format = format == "json" ? LogFormat::kJson : LogFormat::kText;
  return settings;
}

}  // namespace nearseq::server
