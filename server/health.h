#pragma once

#include <condition_variable>
#include <cstdint>
#include <mutex>
#include <string>
#include <utility>

#include "grpc/health/v1/health.grpc.pb.h"

namespace nearseq::server {

// The standard health service, for the server as a whole and for one named service. gRPC's own
// starts as serving, and brings threads that take over the polling of every connection and sleep
// for 100 ms when idle. Thread-safe.
class Health final : public grpc::health::v1::Health::Service {
 public:
  using Request = grpc::health::v1::HealthCheckRequest;
  using Response = grpc::health::v1::HealthCheckResponse;

  explicit Health(std::string service) : service_(std::move(service)) {}

  // Not serving before the first, and after the second, which also ends every Watch.
  void Serve() { Enter(Stage::kServing); }
  void Withdraw() { Enter(Stage::kWithdrawn); }

  grpc::Status Check(grpc::ServerContext* call, const Request* request,
                     Response* response) override;
  grpc::Status Watch(grpc::ServerContext* call, const Request* request,
                     grpc::ServerWriter<Response>* writer) override;

 private:
  enum class Stage : uint8_t { kLoading, kServing, kWithdrawn };

  void Enter(Stage stage);
  [[nodiscard]] Response Report(const Request& request, Stage stage) const;

  const std::string service_;
  std::mutex mutex_;
  std::condition_variable changed_;
  Stage stage_ = Stage::kLoading;
  int watchers_ = 0;
};

}  // namespace nearseq::server
