#include "client/cli/where.h"

#include <system_error>
#include <vector>

#include "client/cli/console.h"
#include "machine/resources.h"
#include "proto/transport.h"
#include "server/server.h"

namespace nearseq::cli {
namespace {

namespace fs = std::filesystem;

// Of a folder only what is named, since to open a file is to read all of it.
std::vector<fs::path> FilesToOpen(const Where& where) {
  std::vector<fs::path> named;
  for (const char* extension : {".nsq", ".nsd"}) {
    const fs::path file = where.index / (where.name + extension);
    std::error_code error;
    if (!where.name.empty() && fs::exists(file, error)) named.push_back(file);
  }
  return named.empty() ? std::vector{where.index} : named;
}

int WithOwnService(const Where& where, const std::function<int(const client::Client&)>& use) {
  server::ServerOptions options;
  options.paths = FilesToOpen(where);
  options.load.verify = where.verify;
  options.schemes = where.schemes;
  options.threads = where.threads == 0 ? AvailableCpus() : where.threads;
  if (!where.shared) options.limits = server::Limits::None();
  const auto service = server::Server::Start(options);
  if (!service.ok()) return Fail(service.status());
  if (const absl::Status status = (*service)->Load(); !status.ok()) return Fail(status);
  return use(client::Client((*service)->InProcessChannel(),
                            {.address = "", .timeout = where.connection.timeout, .retries = 0}));
}

}  // namespace

int WithClient(const Where& where, const std::function<int(const client::Client&)>& use) {
  if (!where.index.empty()) return WithOwnService(where, use);
  client::ClientOptions options = where.connection;
  const absl::StatusOr<std::vector<std::string>> tokens = ReadTokens(where.token_file);
  if (!tokens.ok()) return Fail(tokens.status());
  if (!tokens->empty()) options.token = tokens->front();
  const absl::StatusOr<client::Client> client = client::Client::Connect(options);
  return client.ok() ? use(*client) : Fail(client.status());
}

}  // namespace nearseq::cli
