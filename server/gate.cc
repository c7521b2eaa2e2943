#include "server/gate.h"

#include <openssl/crypto.h>

#include <string_view>
#include <utility>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"

namespace nearseq::server {
namespace {

std::string_view Authorization(const grpc::ServerContext& call) {
  const auto found = call.client_metadata().find("authorization");
  if (found == call.client_metadata().end()) return {};
  return {found->second.data(), found->second.size()};
}

}  // namespace

void Gate::SetTokens(std::vector<std::string> tokens) {
  const std::lock_guard lock(mutex_);
  tokens_ = std::move(tokens);
}

absl::Status Gate::Check(const grpc::ServerContext& call) const {
  if (!open_) return absl::UnavailableError("the daemon is still loading its files");
  const std::lock_guard lock(mutex_);
  if (tokens_.empty()) return absl::OkStatus();
  const std::string_view authorization = Authorization(call);
  constexpr absl::string_view kScheme = "Bearer ";
  if (!absl::StartsWithIgnoreCase({authorization.data(), authorization.size()}, kScheme)) {
    return absl::UnauthenticatedError("this daemon wants a bearer token");
  }
  const std::string_view given = authorization.substr(kScheme.size());
  for (const std::string& token : tokens_) {
    // In constant time, so that a refusal does not tell how much of a guess was right.
    if (token.size() == given.size() &&
        CRYPTO_memcmp(token.data(), given.data(), given.size()) == 0) {
      return absl::OkStatus();
    }
  }
  return absl::UnauthenticatedError("the token is not one of this daemon's");
}

absl::Status Gate::Enter() {
  if (pool_.queued() >= limits_.max_queued * pool_.threads()) {
    return Refuse("max-queued", "too much work is waiting");
  }
  if (budget_.exhausted())
    return Refuse("max-buffer-mib", "it holds too many requests and results");
  if (++calls_ > limits_.max_calls) {
    --calls_;
    return Refuse("max-calls", "too many calls are open");
  }
  return absl::OkStatus();
}

absl::Status Gate::Refuse(const char* limit, const char* cause) {
  metrics_.RecordRefusedCall(limit);
  return absl::ResourceExhaustedError(
      absl::StrCat("the daemon is overloaded: ", cause, " (--", limit, "); try again later"));
}

}  // namespace nearseq::server
