#pragma once

#include <functional>
#include <memory>
#include <string>

#include "absl/status/status.h"
#include "client/client.h"

namespace nearseq::client {

// A method whose requests hold queries and whose responses hold their results.
struct BatchMethod {
  const char* path;
  bool many_requests;                 // If not, each batch takes a call of its own.
  std::function<std::string()> head;  // A request without its queries, serialised.
};

// Sends all that `source` gives and hands the results to `sink`, reading while it writes.
absl::Status Exchange(const std::shared_ptr<grpc::Channel>& channel, const ClientOptions& options,
                      const BatchMethod& method, const QuerySource& source, ResultSink& sink);

}  // namespace nearseq::client
