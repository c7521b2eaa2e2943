#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <stop_token>

#include "absl/status/status.h"
#include "client/client.h"

namespace grpc {
class ClientContext;
}  // namespace grpc

namespace nearseq::client {

// The tries of one method call. Not thread-safe.
class Attempts {
 public:
  // `options` must outlive it.
  explicit Attempts(const ClientOptions& options);

  // Gives a try its deadline and token. While the result lives, a stop request cancels the try.
  [[nodiscard]] std::stop_callback<std::function<void()>> Prepare(
      grpc::ClientContext& context) const;

  // After a try has ended with `status`: whether to make another, and if so it has paused.
  [[nodiscard]] bool Again(const absl::Status& status);

  // Results have come, so the count of failures in a row starts anew.
  void Progressed() { failures_ = 0; }

  // The last try's status. Any break is UNAVAILABLE, and says where the client was calling.
  [[nodiscard]] absl::Status Conclude(const absl::Status& status) const;

 private:
  const ClientOptions& options_;
  std::optional<std::chrono::system_clock::time_point> deadline_;
  int failures_ = 0;
};

}  // namespace nearseq::client
