// `nearseq web`: the search page and the HTTP API of docs/web.md, as a client of the daemon.
//
// A request goes one way: listener → connection → gateway (host, origin, token) → request_body →
// routes → a route, which writes its answer → relay, which streams it back.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "client/client.h"

namespace nearseq::web {

struct GatewayOptions {
  std::string listen = "127.0.0.1:8080";
  std::vector<std::string> origins;  // Whose pages may read answers; "*" for all.
  std::vector<std::string> hosts;    // Names that are served on loopback, besides localhost.
  size_t max_body_mib = 16;
  size_t max_connections = 128;
  double max_idle_seconds = 60;

  std::string only;  // If set, the one genome or dictionary that is shown.
  std::string version;
};

// Serves until SIGINT or SIGTERM, and calls `ready` with its URL once it listens. Each request
// reaches the daemon with its caller's token, never with that of `client`. One at a time in a
// process.
absl::Status Serve(const GatewayOptions& options, const client::Client& client,
                   const std::function<void(const std::string& url)>& ready);

}  // namespace nearseq::web
