// The calls of handlers.h, on gRPC's asynchronous API. A network thread reads requests and hands
// them to a Pipeline; the worker that completes a message writes it, which saves waking a thread.
#pragma once

#include <memory>
#include <thread>

#include "grpcpp/completion_queue.h"
#include "grpcpp/generic/async_generic_service.h"
#include "server/context.h"
#include "server/gate.h"
#include "server/pipeline.h"

namespace nearseq::server {

// What these calls need. All of it must outlive them.
struct CallEnvironment {
  const Context& context;
  Gate& gate;
  Pool& pool;
  BufferBudget& budget;
  grpc::AsyncGenericService& service;
};

// Serves the calls of one queue of a started server, from construction on. Destroy it only after
// the server has been shut down; that shuts the queue down too.
class NetworkThread {
 public:
  NetworkThread(const CallEnvironment& environment, grpc::ServerCompletionQueue& queue);
  ~NetworkThread();

  struct Desk;

 private:
  void Run();

  std::unique_ptr<Desk> desk_;
  std::thread thread_;
};

}  // namespace nearseq::server
