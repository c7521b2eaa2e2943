#include "server/call_record.h"

#include <string>

#include "server/log.h"

namespace nearseq::server {

void RecordCall(Metrics& metrics, const grpc::ServerContext& call, std::string_view method,
                absl::StatusCode code, Clock::time_point start) {
  const double seconds = std::chrono::duration<double>(Clock::now() - start).count();
  metrics.RecordCall(method, code, seconds);
  if (!Logs(Level::kDebug)) return;
  // Not the status's message, which can quote what the client sent.
  Log(Level::kDebug, "call ended",
      {{"method", std::string(method)},
       {"peer", call.peer()},
       {"code", absl::StatusCodeToString(code)},
       {"seconds", std::to_string(seconds)}});
}

}  // namespace nearseq::server
