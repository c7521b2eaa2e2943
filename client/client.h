// The C++ client of nearseqd. nearseq.proto defines the requests and the errors.
//
//   absl::StatusOr<Client> client = Client::Connect({.address = "127.0.0.1:50051"});
//   v1::SearchRequest request;
//   request.mutable_options()->set_k(2);
//   request.add_queries()->set_sequence("GATTACAGGCTTGATTCCAGG");
//   absl::Status status = client->Search(request, sink);
#pragma once

#include <chrono>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <stop_token>
#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "client/query_batch.h"
#include "client/results.h"
#include "nearseq/v1/nearseq.pb.h"

namespace grpc {
class Channel;
}  // namespace grpc

namespace nearseq::client {

struct ClientOptions {
  std::string address = "127.0.0.1:50051";  // Any gRPC target, such as dns:///HOST:PORT.

  // TLS is used if any of these is set. Without `tls_ca` the system's authorities are trusted.
  bool tls = false;
  std::filesystem::path tls_ca = {};
  std::filesystem::path tls_cert = {};  // With `tls_key`, for mutual TLS.
  std::filesystem::path tls_key = {};

  std::string token = {};  // A bearer token, if any.

  // For each method call, with all its tries.
  std::optional<std::chrono::duration<double>> timeout = {};

  // How often in a row to try again, after pauses that double from about 0.1 s, when the daemon is
  // unreachable or overloaded. A call goes on where it broke off, with the same version of the
  // genome, so no row is repeated or lost.
  int retries = 4;

  // A stop request, from any thread, ends the calls that are under way with CANCELLED.
  std::stop_token stop = {};
};

// Adds the next queries to an empty batch, and none at the end. After an error, the queries that
// it has given are still answered.
using QuerySource = std::function<absl::Status(QueryBatch& batch)>;

// Thread-safe and cheap to copy. Every method blocks, and calls its callbacks on the same thread.
class Client {
 public:
  // Fails only if a file of credentials cannot be read: the connection is made at the first call.
  static absl::StatusOr<Client> Connect(ClientOptions options);

  // Of `options`, only token, timeout, retries and stop apply.
  Client(std::shared_ptr<grpc::Channel> channel, ClientOptions options);

  // The same connection, for a caller with a token and a stop of its own.
  [[nodiscard]] Client For(std::string token, std::stop_token stop) const;

  [[nodiscard]] absl::StatusOr<v1::ListGenomesResponse> ListGenomes() const;

  // With all its sequences. An empty name means the only genome.
  [[nodiscard]] absl::StatusOr<v1::GetGenomeResponse> GetGenome(const std::string& name) const;

  [[nodiscard]] absl::StatusOr<v1::ExplainResponse> Explain(
      const v1::ExplainRequest& request) const;

  // An error from `take` cancels the call and is returned.
  absl::Status GetSequence(v1::GetSequenceRequest request,
                           const std::function<absl::Status(std::string_view letters)>& take) const;

  // Likewise. It is tried again only as long as no result has come.
  absl::Status Amplify(const v1::AmplifyRequest& request,
                       const std::function<absl::Status(const v1::AmplifyResponse&)>& take) const;

  // OK means that each query got its summary, which may still be a refusal.
  absl::Status Search(const v1::SearchRequest& request, ResultSink& sink) const;

  // Searches the queries of `source` in place of the request's own, in bounded memory. The request
  // is read anew for each batch, so `source` may change its options from there on.
  absl::Status Search(const v1::SearchRequest& request, const QuerySource& source,
                      ResultSink& sink) const;

  // Looks in the texts of `source`, in place of the request's own.
  absl::Status Lookup(const v1::LookupRequest& request, const QuerySource& source,
                      ResultSink& sink) const;

 private:
  std::shared_ptr<grpc::Channel> channel_;
  ClientOptions options_;
};

}  // namespace nearseq::client
