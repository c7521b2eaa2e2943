// Streaming calls on gRPC's asynchronous API. A network thread reads requests and hands them to a
// Pipeline; the worker that completes a message writes it itself, which saves waking a thread.
#pragma once

#include <string_view>

#include "absl/status/status.h"
#include "grpcpp/completion_queue.h"
#include "grpcpp/generic/async_generic_service.h"
#include "server/context.h"
#include "server/gate.h"
#include "server/pipeline.h"

namespace nearseq::server {

// What streaming calls need. All of it must outlive them.
struct CallEnvironment {
  const Context& context;
  Gate& gate;
  Pool& pool;
  OutputBudget& budget;
  grpc::AsyncGenericService& service;
};

// Makes a started server hand new calls to the queue.
void AwaitCalls(const CallEnvironment& environment, grpc::ServerCompletionQueue& queue);

// The life of the queue's one network thread: serves calls until it is shut down and empty.
void ServeCalls(grpc::ServerCompletionQueue& queue);

// The value of the call's "authorization" metadata, or nothing.
std::string_view Authorization(const grpc::ServerContext& call);

// Counts and logs a call that has ended.
void RecordCall(Metrics& metrics, const grpc::ServerContext& call, std::string_view method,
                absl::StatusCode code, Clock::time_point start);

}  // namespace nearseq::server
