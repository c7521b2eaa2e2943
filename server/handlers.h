// The methods that run on the pool. Each turns a request into a job, on a network thread, so it
// only parses and checks.
#pragma once

#include <functional>
#include <memory>
#include <string_view>

#include "absl/status/statusor.h"
#include "proto/buffer.h"
#include "server/context.h"
#include "server/pipeline.h"

namespace nearseq::server {

// Serves one call, and is given each of its requests in turn. An error ends the call.
using Handler = std::function<absl::StatusOr<std::unique_ptr<Job>>(Buffer request)>;

Handler SearchHandler(const Context& context);  // For Search and SearchStream.
Handler SequenceHandler(const Context& context);
Handler ExplainHandler(const Context& context);
Handler AmplifyHandler(const Context& context);
Handler LookupHandler(const Context& context);

struct Method {
  std::string_view path;
  Handler (*make_handler)(const Context&);
  bool many_requests;

  [[nodiscard]] std::string_view name() const { return path.substr(path.rfind('/') + 1); }
};

// Null if no handler serves this path.
const Method* FindMethod(std::string_view path);

}  // namespace nearseq::server
