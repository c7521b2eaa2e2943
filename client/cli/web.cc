#include "client/cli/commands.h"
#include "client/cli/console.h"

namespace nearseq::cli {

int Web(const Arguments& arguments, const client::Client& client) {
  if (!arguments.where.token_file.empty()) {
    return Fail(absl::InvalidArgumentError(
        "web takes no --token-file or NEARSEQ_TOKEN_FILE: it passes on each caller's own token to "
        "a daemon that wants one"));
  }
  web::GatewayOptions options = arguments.gateway;
  options.only = arguments.where.name;
  options.version = NEARSEQ_VERSION;
  return ExitStatus(
      web::Serve(options, client, [](const std::string& url) { Tell("serving " + url); }));
}

}  // namespace nearseq::cli
