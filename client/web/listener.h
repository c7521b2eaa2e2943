#pragma once

#include <httplib.h>

#include <atomic>
#include <string>

#include "absl/status/statusor.h"
#include "client/web/connection.h"
#include "client/web/gateway.h"

namespace nearseq::web {

// Accepts connections, a bounded number at once, and has cpp-httplib read and answer one request on
// each through a Connection. Handlers are set as on any httplib::Server.
class Listener final : public httplib::Server {
 public:
  // `options` must outlive it.
  explicit Listener(const GatewayOptions& options);

  // Returns the URL. From here on SIGINT and SIGTERM end Run.
  absl::StatusOr<std::string> Bind();

  // Serves until one of those signals, and then gives open requests ten seconds.
  void Run();

  [[nodiscard]] bool on_loopback() const;

  // For handlers, about the request of their own thread.
  static Connection& connection();
  static bool crowded();  // It came past `max_connections`, and must be turned away.

 private:
  // Answers the request on an accepted socket, and closes it.
  void ServeOne(int socket);

  const GatewayOptions& options_;
  std::atomic<size_t> open_ = 0;
  std::atomic<Connection::Clock::time_point> closing_ = Connection::Clock::time_point::max();
};

}  // namespace nearseq::web
