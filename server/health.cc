#include "server/health.h"

#include <chrono>
#include <optional>

namespace nearseq::server {
namespace {

// Each holds one of the threads that the other blocking methods need.
constexpr int kMostWatchers = 32;

constexpr std::chrono::milliseconds kCancellationPoll(500);

}  // namespace

void Health::Enter(Stage stage) {
  const std::lock_guard lock(mutex_);
  stage_ = stage;
  changed_.notify_all();
}

Health::Response Health::Report(const Request& request, Stage stage) const {
  Response response;
  if (!request.service().empty() && request.service() != service_) {
    response.set_status(Response::SERVICE_UNKNOWN);
  } else {
    response.set_status(stage == Stage::kServing ? Response::SERVING : Response::NOT_SERVING);
  }
  return response;
}

grpc::Status Health::Check(grpc::ServerContext* /*call*/, const Request* request,
                           Response* response) {
  const std::lock_guard lock(mutex_);
  *response = Report(*request, stage_);
  if (response->status() != Response::SERVICE_UNKNOWN) return grpc::Status::OK;
  return {grpc::StatusCode::NOT_FOUND, "no such service"};
}

grpc::Status Health::Watch(grpc::ServerContext* call, const Request* request,
                           grpc::ServerWriter<Response>* writer) {
  std::unique_lock lock(mutex_);
  // By the protocol, a client that is told this does without watching and goes on calling.
  if (watchers_ == kMostWatchers) return {grpc::StatusCode::UNIMPLEMENTED, "too many watchers"};
  ++watchers_;
  std::optional<Stage> told;
  for (bool open = true; open && told != Stage::kWithdrawn;) {
    const bool changed = changed_.wait_for(lock, kCancellationPoll, [&] { return told != stage_; });
    told = stage_;
    lock.unlock();
    open = changed ? writer->Write(Report(*request, *told)) : !call->IsCancelled();
    lock.lock();
  }
  --watchers_;
  return {grpc::StatusCode::UNAVAILABLE, "the daemon is stopping"};
}

}  // namespace nearseq::server
