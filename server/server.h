#pragma once

#include <chrono>
#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "server/limits.h"
#include "server/served.h"

namespace grpc {
class Channel;
}  // namespace grpc

namespace nearseq::server {

struct ServerOptions {
  std::vector<std::filesystem::path> paths;  // Files and folders to serve.
  LoadOptions load;
  std::filesystem::path schemes;  // A folder, if any.
  size_t threads = 1;
  Limits limits;

  // HOST:PORT, where port 0 takes a free one. Empty for none.
  std::string listen;
  std::string metrics;

  // When a client is asked to connect anew, and so to look for new replicas. 0 for never.
  double max_connection_seconds = 0;

  // Files, each if any. TLS needs the first two, and with the third clients need certificates.
  std::filesystem::path tls_cert;
  std::filesystem::path tls_key;
  std::filesystem::path tls_client_ca;
  std::filesystem::path token_file;
};

// The whole service, for nearseqd and for commands that need no daemon. Use it from one thread.
class Server {
 public:
  // Listens, but is not ready until Load. INVALID_ARGUMENT if an option is wrong, and UNAVAILABLE
  // if an address cannot be bound.
  static absl::StatusOr<std::unique_ptr<Server>> Start(ServerOptions options);

  // Cancels the calls that are still open.
  ~Server();

  // Loads every file and becomes ready, or fails with the first that is bad.
  absl::Status Load();

  // Follows changes to the files and the tokens, and logs them. See Registry::Reload for `retry`.
  void Reload(bool retry);

  // Tells health checks that it does not serve, while it still does.
  void Withdraw();

  // Takes no more calls, and gives the open ones until `grace` has passed.
  void Stop(std::chrono::duration<double> grace);

  // A channel that needs no network. It must be dropped before the server.
  std::shared_ptr<grpc::Channel> InProcessChannel();

  [[nodiscard]] int port() const;
  [[nodiscard]] int metrics_port() const;

 private:
  struct Parts;

  explicit Server(ServerOptions options);

  absl::Status Listen();

  std::unique_ptr<Parts> parts_;
};

}  // namespace nearseq::server
