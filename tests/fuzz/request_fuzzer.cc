// Any bytes as a request. What the checks let through must be safe to search.
#include <algorithm>
#include <string>

#include "google/protobuf/stubs/logging.h"
#include "server/requests.h"
#include "tests/fuzz/fuzz.h"
#include "tests/fuzz/search.h"

namespace nearseq::fuzz {
namespace {

constexpr server::Limits kLimits = {.max_query_length = 200, .max_hits = 50, .max_batch = 4};

// The daemon reads queries with its own parser, which must see what the generated one sees.
void CompareParsers(std::string_view input, const server::QueryList& queries) {
  v1::SearchRequest request;
  if (!server::Parse(input, request).ok()) return;
  Require(std::ranges::equal(request.queries(), queries.names, {}, &v1::Query::name) &&
              std::ranges::equal(request.queries(), queries.letters, {}, &v1::Query::sequence),
          "both parsers read the same queries");
}

}  // namespace

void Try(std::string_view input) {
  const google::protobuf::LogSilencer quiet;
  v1::AmplifyRequest pairs;
  if (server::CheckBatchSize(input, kLimits).ok() && server::Parse(input, pairs).ok()) {
    Require(pairs.pairs().size() <= int{kLimits.max_batch}, "a batch is within the limit");
  }

  v1::SearchStreamRequest head;
  server::QueryList queries;
  if (!server::ParseBatch(input, kLimits, head, queries).ok()) return;
  CompareParsers(input, queries);
  const auto options = server::CheckOptions(head.options(), kLimits);
  if (!options.ok()) return;
  std::erase_if(queries.letters, [&](std::string_view letters) {
    return !server::CheckLimits(options->search, letters.size(), kLimits).ok();
  });
  static const Planner planner(KnownGenome(), BuiltInSchemes());
  SearchBriefly(planner, options->search, queries.letters);
}

}  // namespace nearseq::fuzz
