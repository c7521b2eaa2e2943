// The API's routes. They know nothing of sockets: each checks a request and says how to answer it.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "client/client.h"
#include "client/format/output.h"
#include "client/web/gateway.h"
#include "client/web/parameters.h"

namespace nearseq::web {

struct Request {
  const GatewayOptions& gateway;
  std::string target;  // As it was sent.
  Parameters parameters = {};
  std::string file = {};  // A body that is no form.
  std::string name = {};  // Of the genome or dictionary in the path.
};

// What messages call a request's file.
inline constexpr const char* kBodyName = "the input";

struct Reply {
  std::string format;  // As the parameter names it, which is also the file's extension.
  std::string stem;    // Of the file that a browser would save.

  // Is called once, and owns all that it needs. It must flush nothing until it knows that the
  // request is good.
  std::function<absl::Status(const client::Client& client, client::Output& out)> write;
};

// The words of each route's `format`. The first is the default.
inline constexpr const char* kSearchFormats = "json|jsonl|tsv|csv|bed|sam|align";
inline constexpr const char* kLookupFormats = "json|jsonl|tsv|csv|bed|align";
inline constexpr const char* kTableFormats = "json|tsv|csv";
inline constexpr const char* kExplainFormats = "json|txt";
inline constexpr const char* kSequenceFormats = "json|fasta|txt";

// Only JSON and CSV have types of their own, so that a browser shows the rest.
std::string ContentType(const std::string& format);

// Hands the request to the route for `path`. NOT_FOUND if there is none.
absl::StatusOr<Reply> Route(std::string_view path, Request& request);

// In inspect_routes.cc.
absl::StatusOr<Reply> ListGenomes(Request& request);
absl::StatusOr<Reply> GetGenome(Request& request);
absl::StatusOr<Reply> GetSequence(Request& request);
absl::StatusOr<Reply> Explain(Request& request);

// In search_routes.cc.
absl::StatusOr<Reply> Search(Request& request);
absl::StatusOr<Reply> Lookup(Request& request);

// In amplify_route.cc.
absl::StatusOr<Reply> Amplify(Request& request);

// The letters of a parameter's value. An error names the parameter.
absl::StatusOr<std::string> LettersOf(const std::string& parameter, const std::string& value);

}  // namespace nearseq::web
