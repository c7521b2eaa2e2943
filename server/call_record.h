#pragma once

#include <string_view>

#include "absl/status/status.h"
#include "grpcpp/server_context.h"
#include "server/metrics.h"
#include "server/pool.h"

namespace nearseq::server {

// Counts and logs a call that has ended.
void RecordCall(Metrics& metrics, const grpc::ServerContext& call, std::string_view method,
                absl::StatusCode code, Clock::time_point start);

}  // namespace nearseq::server
