// nearseqd: start, the signals that reload and stop, and exit.
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <string_view>
#include <thread>

#include "absl/strings/str_cat.h"
#include "proto/transport.h"
#include "server/log.h"
#include "server/server.h"
#include "server/settings.h"

namespace nearseq::server {
namespace {

using Seconds = std::chrono::duration<double>;

// Threads inherit the mask, so these reach only WaitForSignal.
sigset_t BlockSignals() {
  sigset_t signals;
  sigemptyset(&signals);
  for (const int number : {SIGHUP, SIGINT, SIGTERM}) sigaddset(&signals, number);
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  return signals;
}

// The signal's number, or -1 if none came in time. No time means for ever.
int WaitForSignal(const sigset_t& signals, double seconds) {
  const auto whole = static_cast<time_t>(seconds);
  const timespec timeout = {whole,
                            static_cast<int64_t>((seconds - static_cast<double>(whole)) * 1e9)};
  return sigtimedwait(&signals, nullptr, seconds > 0 ? &timeout : nullptr);
}

// A search that touches a mapped page which no longer exists cannot go on.
void OnBusError(int /*signal*/) {
  constexpr std::string_view kCause =
      "nearseqd: a served file was cut short in place or cannot be read; replace files with mv\n";
  [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, kCause.data(), kCause.size());
  _exit(1);
}

// An address as it was given, with the port that was taken.
std::string WithPort(const std::string& address, int port) {
  if (address.empty()) return "off";
  if (!address.ends_with(":0")) return address;
  return absl::StrCat(address.substr(0, address.size() - 1), port);
}

void WarnIfExposed(const ServerOptions& options) {
  for (const char* local : {"127.", "localhost:", "[::1]:", "unix:"}) {
    if (options.listen.starts_with(local)) return;
  }
  if (options.tls_cert.empty()) {
    Log(Level::kWarning, "serving beyond loopback without TLS", {{"listen", options.listen}});
  }
}

int Fail(const absl::Status& status) {
  Log(Level::kError, "cannot start", {{"cause", std::string(status.message())}});
  return absl::IsInvalidArgument(status) ? 2 : 1;
}

int Serve(const Settings& settings) {
  const sigset_t signals = BlockSignals();
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGBUS, OnBusError);
  StartLog(settings.log_level, settings.log_format);

  const absl::StatusOr<std::unique_ptr<Server>> started = Server::Start(settings.server);
  if (!started.ok()) return Fail(started.status());
  Server& server = **started;
  WarnIfExposed(settings.server);
  if (const absl::Status status = server.Load(); !status.ok()) return Fail(status);
  Log(Level::kInfo, "ready",
      {{"listen", WithPort(settings.server.listen, server.port())},
       {"metrics", WithPort(settings.server.metrics, server.metrics_port())},
       {"threads", std::to_string(settings.server.threads)},
       {"version", NEARSEQ_VERSION}});

  while (true) {
    const int number = WaitForSignal(signals, settings.watch_seconds);
    if (number == SIGINT || number == SIGTERM) break;
    server.Reload(/*retry=*/number == SIGHUP);
    if (number == SIGHUP) Log(Level::kInfo, "reloaded");
  }
  server.Withdraw();
  Log(Level::kInfo, "stopping");
  std::this_thread::sleep_for(Seconds(settings.linger_seconds));
  Log(Level::kInfo, "draining");
  server.Stop(Seconds(settings.drain_seconds));
  Log(Level::kInfo, "stopped");
  return 0;
}

}  // namespace
}  // namespace nearseq::server

int main(int argc, char** argv) {
  nearseq::TuneProcessForStreaming();
  const auto settings = nearseq::server::ReadSettings(argc, argv);
  if (const auto* const valid = std::get_if<nearseq::server::Settings>(&settings)) {
    return nearseq::server::Serve(*valid);
  }
  return *std::get_if<int>(&settings);
}
