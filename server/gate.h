#pragma once

#include <atomic>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "grpcpp/server_context.h"
#include "server/limits.h"
#include "server/metrics.h"
#include "server/pipeline.h"
#include "server/pool.h"

namespace nearseq::server {

// Decides which calls are let in. Thread-safe.
class Gate {
 public:
  // All four must outlive it. It is shut until Open.
  Gate(const Limits& limits, const Pool& pool, const BufferBudget& budget, Metrics& metrics)
      : limits_(limits), pool_(pool), budget_(budget), metrics_(metrics) {}

  void Open() { open_ = true; }

  // With no tokens, none is asked for.
  void SetTokens(std::vector<std::string> tokens);

  // For every call: refuses before Open, and without a token where one is asked for.
  [[nodiscard]] absl::Status Check(const grpc::ServerContext& call) const;

  // For calls that use the pool: refuses under overload. After success, call Leave once.
  absl::Status Enter();
  void Leave() { --calls_; }

  [[nodiscard]] size_t calls() const { return calls_; }

 private:
  absl::Status Refuse(const char* limit, const char* cause);

  const Limits& limits_;
  const Pool& pool_;
  const BufferBudget& budget_;
  Metrics& metrics_;
  std::atomic<bool> open_ = false;
  std::atomic<size_t> calls_ = 0;
  mutable std::mutex mutex_;
  std::vector<std::string> tokens_;
};

}  // namespace nearseq::server
