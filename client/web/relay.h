// From a route's reply to an HTTP response.
#pragma once

#include <httplib.h>

#include <string>

#include "client/web/connection.h"
#include "client/web/routes.h"

namespace nearseq::web {

// Answers with {"error": {"status": …, "message": …}}.
void Refuse(int status, const std::string& message, httplib::Response& response);

// The same, with the HTTP status that stands for the error's code.
void Refuse(const absl::Status& error, httplib::Response& response);

// Runs the reply on a thread of its own, with `client` and `token`. The status is held back until
// the first text comes, so that an early failure is a plain refusal; a later one breaks the chunked
// stream off, which HTTP clients report. If `connection` is abandoned, the daemon's call is
// cancelled.
void Relay(Reply reply, const client::Client& client, const std::string& token,
           const Connection& connection, httplib::Response& response);

}  // namespace nearseq::web
