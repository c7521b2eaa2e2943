#include "client/web/listener.h"

#include <netinet/in.h>
#include <sys/socket.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstring>
#include <semaphore>
#include <thread>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"

namespace nearseq::web {
namespace {

using Clock = Connection::Clock;

constexpr size_t kTurningAway = 16;  // Threads that only say that the gateway is full.
constexpr std::chrono::seconds kDrain(10);
constexpr std::chrono::milliseconds kAcceptPause(100);

thread_local Connection* own_connection = nullptr;
thread_local bool own_crowded = false;
std::atomic<int> listening_socket = -1;

// Makes accept fail. A second signal ends the process.
void StopListening(int number) {
  shutdown(listening_socket.exchange(-1), SHUT_RD);
  std::signal(number, SIG_DFL);
}

// Takes out what cpp-httplib would act on to our harm.
void Prepare(httplib::Request& request) {
  request.headers.erase("Accept-Encoding");  // Its Brotli is far slower than any network.
  request.ranges.clear();
  // Else it would take all that comes until the client closes for the body.
  if (!request.has_header("Content-Length") && !request.has_header("Transfer-Encoding")) {
    request.set_header("Content-Length", "0");
  }
}

}  // namespace

Listener::Listener(const GatewayOptions& options) : options_(options) {
  set_tcp_nodelay(true);
  // In place of SO_REUSEPORT, with which a second gateway would silently share the port.
  set_socket_options([](socket_t socket) {
    const int on = 1;
    setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on);
  });
}

absl::StatusOr<std::string> Listener::Bind() {
  const std::string& address = options_.listen;
  const size_t colon = address.rfind(':');
  int port = 0;
  if (colon == 0 || colon == std::string::npos ||
      !absl::SimpleAtoi(address.substr(colon + 1), &port) || port < 0 || port > UINT16_MAX) {
    return absl::InvalidArgumentError(absl::StrCat("--listen: '", address, "' is not HOST:PORT"));
  }
  const std::string shown = address.substr(0, colon);
  const std::string host = shown.starts_with('[') ? shown.substr(1, shown.size() - 2) : shown;
  if (port == 0) {
    port = bind_to_any_port(host);
  } else if (!bind_to_port(host, port)) {
    port = -1;
  }
  if (port < 0) {
    return absl::UnavailableError(absl::StrCat(
        "cannot listen on ", address, ": the port is taken or barred, or the address is not ours"));
  }
  ::listen(svr_sock_, SOMAXCONN);  // The library's backlog is 5.
  listening_socket = svr_sock_.load();
  for (const int number : {SIGINT, SIGTERM}) std::signal(number, StopListening);
  return absl::StrCat("http://", shown, ":", port, "/");
}

void Listener::Run() {
  // No more connections are taken than there are threads, so that the rest wait in the kernel.
  const size_t threads = options_.max_connections + kTurningAway;
  std::counting_semaphore<> idle(static_cast<ptrdiff_t>(threads));
  httplib::ThreadPool pool(threads);
  while (listening_socket >= 0) {
    if (!idle.try_acquire_for(kAcceptPause)) continue;
    const int socket = accept4(svr_sock_, nullptr, nullptr, SOCK_CLOEXEC);
    if (socket < 0) {  // The signal has come, or a shortage that will pass.
      idle.release();
      if (listening_socket >= 0) std::this_thread::sleep_for(kAcceptPause);
      continue;
    }
    pool.enqueue([this, socket, &idle] {
      ServeOne(socket);
      idle.release();
    });
  }
  closing_ = Clock::now() + kDrain;
  pool.shutdown();
  close(svr_sock_.exchange(INVALID_SOCKET));
}

bool Listener::on_loopback() const {
  sockaddr_in6 six{};
  socklen_t size = sizeof six;
  getsockname(svr_sock_, reinterpret_cast<sockaddr*>(&six), &size);
  if (six.sin6_family == AF_INET6) return IN6_IS_ADDR_LOOPBACK(&six.sin6_addr);
  sockaddr_in four{};
  std::memcpy(&four, &six, sizeof four);
  return ntohl(four.sin_addr.s_addr) >> 24 == IN_LOOPBACKNET;
}

Connection& Listener::connection() { return *own_connection; }
bool Listener::crowded() { return own_crowded; }

void Listener::ServeOne(int socket) {
  own_crowded = ++open_ > options_.max_connections;
  if (own_crowded) --open_;
  const std::chrono::duration<double> patience(
      std::min(options_.max_idle_seconds, own_crowded ? 1.0 : 1e6));
  Connection connection(socket, std::chrono::duration_cast<Clock::duration>(patience), closing_);
  own_connection = &connection;
  bool closed = false;
  process_request(connection, true, closed, Prepare);
  own_connection = nullptr;
  if (!own_crowded) --open_;
}

}  // namespace nearseq::web
