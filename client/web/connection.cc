#include "client/web/connection.h"

#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <algorithm>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_split.h"

namespace nearseq::web {
namespace {

constexpr int kPollMilliseconds = 100;
constexpr size_t kReadBytes = 32 << 10;
constexpr std::chrono::seconds kLinger(2);

bool Poll(int socket, int events, int milliseconds) {
  pollfd entry = {socket, static_cast<int16_t>(events), 0};
  return poll(&entry, 1, milliseconds) > 0;
}

}  // namespace

Connection::Connection(int socket, Clock::duration patience,
                       const std::atomic<Clock::time_point>& closing)
    : socket_(socket), patience_(patience), closing_(closing) {}

Connection::~Connection() {
  // To close with bytes unread would reset the connection, and a refusal could be lost.
  shutdown(socket_, SHUT_WR);
  read_by_ = Clock::now() + kLinger;
  while (begun_ && Refill()) continue;
  close(socket_);
}

std::string Connection::RawHeader(const std::string& name) const {
  for (const absl::string_view line : absl::StrSplit(head_, '\n')) {
    if (absl::StartsWithIgnoreCase(line, name + ":")) {
      return std::string(absl::StripAsciiWhitespace(line.substr(name.size() + 1)));
    }
  }
  return "";
}

bool Connection::Abandoned() const {
  return Poll(socket_, POLLRDHUP, 0) || Clock::now() > closing_.load();
}

bool Connection::Await(int events, Clock::time_point deadline) const {
  while (Clock::now() < std::min(deadline, closing_.load())) {
    if (Poll(socket_, events, kPollMilliseconds)) return true;
    // Browsers open connections ahead of need, and those must not hold up the exit.
    if (!begun_ && closing_.load() != Clock::time_point::max()) break;
  }
  return false;
}

bool Connection::is_readable() const { return next_ < received_.size() || Await(POLLIN, read_by_); }

bool Connection::is_writable() const { return Await(POLLOUT, Clock::now() + patience_); }

bool Connection::Refill() {
  received_.resize(kReadBytes);
  const ssize_t count =
      Await(POLLIN, read_by_) ? recv(socket_, received_.data(), kReadBytes, MSG_DONTWAIT) : 0;
  received_.resize(std::max<ssize_t>(count, 0));
  next_ = 0;
  begun_ = begun_ || count > 0;
  return count > 0;
}

ssize_t Connection::read(char* out, size_t size) {
  if (allowed_ == 0 || (next_ == received_.size() && !Refill())) return -1;
  const size_t count = received_.copy(out, std::min(size, allowed_), next_);
  if (in_head_) head_.append(out, count);
  next_ += count;
  allowed_ -= count;
  return static_cast<ssize_t>(count);
}

ssize_t Connection::write(const char* bytes, size_t size) {
  return is_writable() ? send(socket_, bytes, size, MSG_DONTWAIT | MSG_NOSIGNAL) : -1;
}

}  // namespace nearseq::web
