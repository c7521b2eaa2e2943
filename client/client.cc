#include "client/client.h"

#include <utility>

#include "client/attempts.h"
#include "client/exchange.h"
#include "grpcpp/create_channel.h"
#include "grpcpp/security/credentials.h"
#include "nearseq/v1/nearseq.grpc.pb.h"
#include "proto/transport.h"

namespace nearseq::client {
namespace {

using Stub = v1::NearseqService::Stub;

absl::StatusOr<std::shared_ptr<grpc::ChannelCredentials>> Credentials(
    const ClientOptions& options) {
  if (options.tls_cert.empty() != options.tls_key.empty()) {
    return absl::InvalidArgumentError("a client certificate and its key go together");
  }
  if (!options.tls && options.tls_ca.empty() && options.tls_cert.empty()) {
    return grpc::InsecureChannelCredentials();
  }
  const absl::StatusOr<std::string> roots = ReadCredential(options.tls_ca);
  const absl::StatusOr<std::string> key = ReadCredential(options.tls_key);
  const absl::StatusOr<std::string> chain = ReadCredential(options.tls_cert);
  for (const absl::Status& status : {roots.status(), key.status(), chain.status()}) {
    if (!status.ok()) return status;
  }
  return grpc::SslCredentials({*roots, *key, *chain});
}

grpc::ChannelArguments Arguments() {
  grpc::ChannelArguments arguments;
  arguments.SetInt(GRPC_ARG_ENABLE_HTTP_PROXY, 0);  // It would take even loopback traffic.
  arguments.SetInt(GRPC_ARG_ENABLE_RETRIES, 0);  // Attempts does that, and knows where to resume.
  arguments.SetInt(GRPC_ARG_ENABLE_CHANNELZ, 0);
  arguments.SetInt(GRPC_ARG_INITIAL_RECONNECT_BACKOFF_MS, 100);
  arguments.SetInt(GRPC_ARG_MAX_RECONNECT_BACKOFF_MS, 2000);
  // Pings find a daemon that has vanished, and keep a long, silent search open through proxies.
  arguments.SetInt(GRPC_ARG_KEEPALIVE_TIME_MS, 60'000);
  arguments.SetInt(GRPC_ARG_HTTP2_MAX_PINGS_WITHOUT_DATA, 0);
  arguments.SetLoadBalancingPolicyName("round_robin");
  return arguments;
}

template <typename Request, typename Response>
absl::StatusOr<Response> CallUnary(const std::shared_ptr<grpc::Channel>& channel,
                                   Attempts& attempts,
                                   grpc::Status (Stub::*method)(grpc::ClientContext*,
                                                                const Request&, Response*),
                                   const Request& request) {
  Stub stub(channel);
  while (true) {
    grpc::ClientContext context;
    const auto watch = attempts.Prepare(context);
    Response response;
    const absl::Status status = FromGrpc((stub.*method)(&context, request, &response));
    if (status.ok()) return response;
    if (!attempts.Again(status)) return attempts.Conclude(status);
  }
}

// `open` starts a try, `take` is given each response, and `resumable` says if another try is safe.
template <typename Response, typename Open, typename Take, typename Resumable>
absl::Status CallStreaming(const ClientOptions& options, Open open, Take take,
                           Resumable resumable) {
  Attempts attempts(options);
  while (true) {
    grpc::ClientContext context;
    const auto watch = attempts.Prepare(context);
    const auto reader = open(context);
    absl::Status taken;
    for (Response response; taken.ok() && reader->Read(&response); attempts.Progressed()) {
      taken = take(response);
    }
    if (!taken.ok()) context.TryCancel();
    const absl::Status status = FromGrpc(reader->Finish());
    if (!taken.ok()) return taken;
    if (!resumable() || !attempts.Again(status)) return attempts.Conclude(status);
  }
}

}  // namespace

absl::StatusOr<Client> Client::Connect(ClientOptions options) {
  const auto credentials = Credentials(options);
  if (!credentials.ok()) return credentials.status();
  auto channel = grpc::CreateCustomChannel(options.address, *credentials, Arguments());
  return Client(std::move(channel), std::move(options));
}

Client::Client(std::shared_ptr<grpc::Channel> channel, ClientOptions options)
    : channel_(std::move(channel)), options_(std::move(options)) {}

Client Client::For(std::string token, std::stop_token stop) const {
  Client other = *this;
  other.options_.token = std::move(token);
  other.options_.stop = std::move(stop);
  return other;
}

absl::StatusOr<v1::ListGenomesResponse> Client::ListGenomes() const {
  Attempts attempts(options_);
  return CallUnary(channel_, attempts, &Stub::ListGenomes, v1::ListGenomesRequest());
}

absl::StatusOr<v1::GetGenomeResponse> Client::GetGenome(const std::string& name) const {
  Attempts attempts(options_);
  v1::GetGenomeRequest request;
  request.set_genome(name);
  v1::GetGenomeResponse whole;
  do {
    const auto page = CallUnary(channel_, attempts, &Stub::GetGenome, request);
    if (!page.ok()) return page.status();
    attempts.Progressed();
    whole.MergeFrom(*page);
    request.set_page_token(page->next_page_token());
  } while (!request.page_token().empty());
  whole.clear_next_page_token();
  return whole;
}

absl::StatusOr<v1::ExplainResponse> Client::Explain(const v1::ExplainRequest& request) const {
  Attempts attempts(options_);
  return CallUnary(channel_, attempts, &Stub::Explain, request);
}

absl::Status Client::GetSequence(v1::GetSequenceRequest request,
                                 const std::function<absl::Status(std::string_view)>& take) const {
  Stub stub(channel_);
  return CallStreaming<v1::GetSequenceResponse>(
      options_, [&](grpc::ClientContext& context) { return stub.GetSequence(&context, request); },
      [&](const v1::GetSequenceResponse& response) {
        request.set_genome(response.source().name());
        request.set_fingerprint(response.source().fingerprint());
        request.set_start(request.start() + response.letters().size());
        return take(response.letters());
      },
      [] { return true; });
}

absl::Status Client::Amplify(
    const v1::AmplifyRequest& request,
    const std::function<absl::Status(const v1::AmplifyResponse&)>& take) const {
  Stub stub(channel_);
  bool begun = false;
  return CallStreaming<v1::AmplifyResponse>(
      options_, [&](grpc::ClientContext& context) { return stub.Amplify(&context, request); },
      [&](const v1::AmplifyResponse& response) {
        begun = begun || response.results_size() > 0;
        return take(response);
      },
      [&] { return !begun; });
}

absl::Status Client::Search(const v1::SearchRequest& request, ResultSink& sink) const {
  v1::SearchRequest head = request;
  head.clear_queries();
  auto next = request.queries().begin();
  const QuerySource source = [&](QueryBatch& batch) {
    for (; next != request.queries().end() && !batch.full(); ++next) {
      batch.Add({.name = next->name(), .letters = next->sequence()});
    }
    return absl::OkStatus();
  };
  return Search(head, source, sink);
}

absl::Status Client::Search(const v1::SearchRequest& request, const QuerySource& source,
                            ResultSink& sink) const {
  if (request.queries_size() > 0) return absl::InvalidArgumentError("queries and a source given");
  const auto head = [&] {
    v1::SearchRequest now = request;
    now.mutable_options();  // Absent options would mean those of the batch before.
    return now.SerializeAsString();
  };
  return Exchange(channel_, options_, {kSearchStreamMethod, true, head}, source, sink);
}

absl::Status Client::Lookup(const v1::LookupRequest& request, const QuerySource& source,
                            ResultSink& sink) const {
  if (request.texts_size() > 0) return absl::InvalidArgumentError("texts and a source given");
  const auto head = [&] { return request.SerializeAsString(); };
  return Exchange(channel_, options_, {kLookupMethod, false, head}, source, sink);
}

}  // namespace nearseq::client
