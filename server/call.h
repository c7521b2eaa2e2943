// Streaming calls on gRPC's asynchronous API. A network thread reads requests and hands them to a
// Pipeline; the worker that completes a message writes it itself, which saves waking a thread.
#pragma once

#include <latch>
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
  BufferBudget& budget;
  grpc::AsyncGenericService& service;
};

// The life of a started server's network thread: serves calls until its queue is shut down and
// empty. The server must not be stopped before `accepting` has been counted down.
void ServeCalls(const CallEnvironment& environment, grpc::ServerCompletionQueue& queue,
                std::latch& accepting);

// The value of the call's "authorization" metadata, or nothing.
std::string_view Authorization(const grpc::ServerContext& call);

// Counts and logs a call that has ended.
void RecordCall(Metrics& metrics, const grpc::ServerContext& call, std::string_view method,
                absl::StatusCode code, Clock::time_point start);

}  // namespace nearseq::server
