#include "client/cli/console.h"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <string>

namespace nearseq::cli {
namespace {

absl::Status WriteAll(std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = write(STDOUT_FILENO, text.data(), text.size());
    if (written >= 0) {
      text.remove_prefix(static_cast<size_t>(written));
    } else if (errno == EAGAIN) {
      pollfd ready = {STDOUT_FILENO, POLLOUT, 0};
      poll(&ready, 1, -1);
    } else if (errno == EPIPE) {  // The parent had the signal ignored.
      std::signal(SIGPIPE, SIG_DFL);
      std::raise(SIGPIPE);
      _exit(kFailure);
    } else if (errno != EINTR) {
      return AsFailure(absl::ErrnoToStatus(errno, "cannot write the output"));
    }
  }
  return absl::OkStatus();
}

}  // namespace

client::Output StandardOutput() {
  fcntl(STDOUT_FILENO, F_SETPIPE_SZ, 1 << 20);  // If it is a pipe: fewer turns with its reader.
  return client::Output(WriteAll);
}

void Tell(std::string_view message) {
  const std::string line = "nearseq: " + std::string(message) + '\n';
  std::fwrite(line.data(), 1, line.size(), stderr);
}

int Fail(const absl::Status& error) {
  Tell(std::string(error.message()));
  return absl::IsInvalidArgument(error) ? kWrongCall : kFailure;
}

int ExitStatus(const absl::Status& status) { return status.ok() ? 0 : Fail(status); }

absl::Status AsFailure(const absl::Status& status) {
  return status.ok() ? status : absl::FailedPreconditionError(status.message());
}

}  // namespace nearseq::cli
