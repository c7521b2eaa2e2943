#include "client/attempts.h"

#include <algorithm>
#include <cmath>
#include <random>
#include <thread>

#include "absl/strings/str_cat.h"
#include "grpcpp/client_context.h"

namespace nearseq::client {
namespace {

using std::chrono::system_clock;

constexpr double kFirstPauseSeconds = 0.1;
constexpr double kLongestPauseSeconds = 5;

system_clock::time_point After(double seconds) {
  return system_clock::now() +
         std::chrono::duration_cast<system_clock::duration>(std::chrono::duration<double>(seconds));
}

// A proxy whose backend dies cancels the stream, resets it (INTERNAL) or ends it with no status
// (UNKNOWN). The daemon itself ends no call with one of these.
bool IsBreak(const absl::Status& status) {
  return absl::IsUnavailable(status) || absl::IsCancelled(status) || absl::IsInternal(status) ||
         absl::IsUnknown(status);
}

}  // namespace

Attempts::Attempts(const ClientOptions& options) : options_(options) {
  constexpr double kForever = 1e9;
  if (options.timeout) deadline_ = After(std::min(options.timeout->count(), kForever));
}

std::stop_callback<std::function<void()>> Attempts::Prepare(grpc::ClientContext& context) const {
  if (deadline_) context.set_deadline(*deadline_);
  if (!options_.token.empty()) context.AddMetadata("authorization", "Bearer " + options_.token);
  return std::stop_callback<std::function<void()>>(options_.stop,
                                                   [&context] { context.TryCancel(); });
}

bool Attempts::Again(const absl::Status& status) {
  const bool passing = IsBreak(status) || absl::IsResourceExhausted(status);
  if (!passing || failures_ >= options_.retries || options_.stop.stop_requested()) return false;
  std::random_device entropy;  // So that clients refused together do not return together.
  const double pause = std::min(std::ldexp(kFirstPauseSeconds, failures_++), kLongestPauseSeconds);
  const auto wake = After(pause * std::uniform_real_distribution(0.8, 1.2)(entropy));
  if (deadline_ && wake >= *deadline_) return false;
  std::this_thread::sleep_until(wake);
  return true;
}

absl::Status Attempts::Conclude(const absl::Status& status) const {
  if (absl::IsDeadlineExceeded(status)) return {status.code(), "the time allowed has run out"};
  if (absl::IsCancelled(status) && options_.stop.stop_requested()) {
    return absl::CancelledError("the call was stopped");
  }
  if (options_.address.empty() || !IsBreak(status)) return status;
  return absl::UnavailableError(
      absl::StrCat("no answer from nearseqd at ", options_.address, ": ", status.message()));
}

}  // namespace nearseq::client
