#include "server/server.h"

#include <cmath>
#include <deque>
#include <utility>

#include "absl/strings/str_cat.h"
#include "engine/scheme/catalogue.h"
#include "grpcpp/ext/proto_server_reflection_plugin.h"
#include "grpcpp/resource_quota.h"
#include "grpcpp/server.h"
#include "grpcpp/server_builder.h"
#include "nearseq/v1/nearseq.grpc.pb.h"
#include "proto/transport.h"
#include "server/call.h"
#include "server/call_record.h"
#include "server/descriptions.h"
#include "server/gate.h"
#include "server/health.h"
#include "server/log.h"
#include "server/tls.h"

namespace nearseq::server {
namespace {

constexpr size_t kWorkersPerNetworkThread = 8;
constexpr int kMostUnaryThreads = 64;

using Generated = v1::NearseqService;
using UnaryMethods = Generated::WithGenericMethod_Search<
    Generated::WithGenericMethod_SearchStream<Generated::WithGenericMethod_GetSequence<
        Generated::WithGenericMethod_Amplify<Generated::WithGenericMethod_Lookup<
            Generated::WithGenericMethod_Explain<Generated::Service>>>>>>;

class UnaryService final : public UnaryMethods {
 public:
  UnaryService(const Context& context, const Gate& gate) : context_(context), gate_(gate) {}

  grpc::Status ListGenomes(grpc::ServerContext* call, const v1::ListGenomesRequest* /*request*/,
                           v1::ListGenomesResponse* response) override {
    return Serve(*call, "ListGenomes", [&] { return server::ListGenomes(context_, *response); });
  }

  grpc::Status GetGenome(grpc::ServerContext* call, const v1::GetGenomeRequest* request,
                         v1::GetGenomeResponse* response) override {
    return Serve(*call, "GetGenome",
                 [&] { return server::GetGenome(context_, *request, *response); });
  }

 private:
  grpc::Status Serve(const grpc::ServerContext& call, const char* method,
                     absl::FunctionRef<absl::Status()> answer) {
    const Clock::time_point start = Clock::now();
    absl::Status status = gate_.Check(call);
    if (status.ok()) status = answer();
    RecordCall(context_.metrics, call, method, status.code(), start);
    return ToGrpc(status);
  }

  const Context& context_;
  const Gate& gate_;
};

void Configure(const Limits& limits, grpc::ServerBuilder& builder) {
  builder.AddChannelArgument(GRPC_ARG_ALLOW_REUSEPORT, 0);
  builder.SetMaxReceiveMessageSize(static_cast<int>(limits.max_request_mib << 20));
  // Pings find clients that vanished, and clients may ping to keep a long search alive.
  builder.AddChannelArgument(GRPC_ARG_KEEPALIVE_TIME_MS, 300'000);
  builder.AddChannelArgument(GRPC_ARG_KEEPALIVE_PERMIT_WITHOUT_CALLS, 1);
  builder.AddChannelArgument(GRPC_ARG_HTTP2_MIN_RECV_PING_INTERVAL_WITHOUT_DATA_MS, 5'000);
  builder.AddChannelArgument(GRPC_ARG_ENABLE_CHANNELZ, 0);
  builder.SetResourceQuota(grpc::ResourceQuota().SetMaxThreads(kMostUnaryThreads));
}

void Report(const Change& change, Metrics& metrics) {
  if (change.kind == Change::Kind::kRemoved) {
    return Log(Level::kInfo, "removed", {{"name", change.name}});
  }
  metrics.RecordLoad(change.kind != Change::Kind::kFailed);
  if (change.kind == Change::Kind::kFailed) {
    return Log(Level::kError, "not loaded", {{"cause", change.detail}});
  }
  Log(Level::kInfo, change.kind == Change::Kind::kAdded ? "loaded" : "replaced",
      {{"name", change.name}, {"fingerprint", change.detail}});
}

}  // namespace

struct Server::Parts {
  explicit Parts(ServerOptions given) : options(std::move(given)) {}

  [[nodiscard]] server::Load CurrentLoad() const {
    return {pool.threads(), pool.busy(), pool.queued(),
            gate.calls(),   budget.used, registry.shelf()->size()};
  }

  ServerOptions options;
  Catalogue catalogue = Catalogue::BuiltIn();
  Registry registry{options.paths, options.load, catalogue};
  BufferBudget budget{options.limits.max_call_buffer_mib << 20,
                      options.limits.max_buffer_mib << 20};
  Pool pool{options.threads};
  PerWorker<Scratch> scratch{pool};
  Metrics metrics{[this] { return CurrentLoad(); }};
  Gate gate{options.limits, pool, budget, metrics};
  Context context{options.limits, registry, metrics, scratch};

  Health health{Generated::service_full_name()};
  UnaryService unary{context, gate};
  grpc::AsyncGenericService pooled;
  CallEnvironment environment{context, gate, pool, budget, pooled};
  std::vector<std::unique_ptr<grpc::ServerCompletionQueue>> queues;
  std::unique_ptr<grpc::Server> grpc;
  std::deque<NetworkThread> network_threads;
  int port = 0;
  int metrics_port = 0;
  absl::Status token_fault;
};

Server::Server(ServerOptions options) : parts_(std::make_unique<Parts>(std::move(options))) {}

Server::~Server() {
  Stop({});
  parts_->network_threads.clear();
  // Every call is over by now, but its last steps may still be using the other parts.
  parts_->pool.Drain();
}

absl::StatusOr<std::unique_ptr<Server>> Server::Start(ServerOptions options) {
  std::unique_ptr<Server> server(new Server(std::move(options)));
  Parts& parts = *server->parts_;
  absl::StatusOr<std::vector<std::string>> tokens = ReadTokens(parts.options.token_file);
  absl::Status status = tokens.status();
  if (!parts.options.schemes.empty()) {
    status.Update(parts.catalogue.LoadFolder(parts.options.schemes));
  }
  if (!status.ok()) return absl::InvalidArgumentError(status.message());
  parts.gate.SetTokens(*std::move(tokens));

  status = server->Listen();
  if (status.ok() && !parts.options.metrics.empty()) {
    status = parts.metrics.Expose(parts.options.metrics, parts.metrics_port);
  }
  if (!status.ok()) return status;
  return server;
}

absl::Status Server::Listen() {
  Parts& parts = *parts_;
  const ServerOptions& options = parts.options;
  const bool listens = !options.listen.empty();
  if (listens) grpc::reflection::InitProtoReflectionServerBuilderPlugin();
  grpc::ServerBuilder builder;
  Configure(options.limits, builder);
  if (options.max_connection_seconds > 0) {
    builder.AddChannelArgument(GRPC_ARG_MAX_CONNECTION_AGE_MS,
                               static_cast<int>(std::ceil(options.max_connection_seconds * 1000)));
  }
  if (listens) {
    const auto credentials =
        ServerCredentials(options.tls_cert, options.tls_key, options.tls_client_ca);
    if (!credentials.ok()) return credentials.status();
    builder.AddListeningPort(options.listen, *credentials, &parts.port);
  }
  builder.RegisterService(&parts.health);
  builder.RegisterService(&parts.unary);
  builder.RegisterAsyncGenericService(&parts.pooled);
  for (size_t i = 0; i < options.threads; i += kWorkersPerNetworkThread) {
    parts.queues.push_back(builder.AddCompletionQueue());
  }
  parts.grpc = builder.BuildAndStart();
  if (!parts.grpc) {
    return absl::UnavailableError(absl::StrCat("cannot listen on ", options.listen,
                                               ": the port is in use or the address is not ours"));
  }
  for (const auto& queue : parts.queues)
    parts.network_threads.emplace_back(parts.environment, *queue);
  return absl::OkStatus();
}

absl::Status Server::Load() {
  for (const Change& change : parts_->registry.Reload(/*retry=*/true)) {
    if (change.kind == Change::Kind::kFailed) return absl::FailedPreconditionError(change.detail);
    Report(change, parts_->metrics);
  }
  if (parts_->registry.shelf()->size() == 0) Log(Level::kWarning, "nothing to serve yet");
  parts_->gate.Open();
  parts_->health.Serve();
  return absl::OkStatus();
}

void Server::Reload(bool retry) {
  absl::StatusOr<std::vector<std::string>> tokens = ReadTokens(parts_->options.token_file);
  if (!tokens.ok() && (retry || tokens.status() != parts_->token_fault)) {
    Log(Level::kError, "tokens not loaded", {{"cause", std::string(tokens.status().message())}});
  }
  parts_->token_fault = tokens.status();
  if (tokens.ok()) parts_->gate.SetTokens(*std::move(tokens));
  for (const Change& change : parts_->registry.Reload(retry)) Report(change, parts_->metrics);
}

void Server::Withdraw() { parts_->health.Withdraw(); }

void Server::Stop(std::chrono::duration<double> grace) {
  if (!parts_->grpc) return;
  Withdraw();
  parts_->grpc->Shutdown(std::chrono::system_clock::now() +
                         std::chrono::duration_cast<std::chrono::microseconds>(grace));
}

std::shared_ptr<grpc::Channel> Server::InProcessChannel() {
  return parts_->grpc->InProcessChannel({});
}

int Server::port() const { return parts_->port; }
int Server::metrics_port() const { return parts_->metrics_port; }

}  // namespace nearseq::server
