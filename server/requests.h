// From what a client sent to checked values of the engine. Every error is INVALID_ARGUMENT.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "engine/search/options.h"
#include "nearseq/v1/nearseq.pb.h"
#include "server/limits.h"

namespace nearseq::server {

// The queries of a request, as views of its bytes.
struct QueryList {
  std::vector<std::string_view> names;
  std::vector<std::string_view> letters;
};

// Parses a request of Search, SearchStream or Lookup: the queries into `queries`, and all other
// fields into `head`. Letters need not be UTF-8, so that a bad query fails alone.
absl::Status ParseBatch(std::string_view bytes, const Limits& limits,
                        google::protobuf::MessageLite& head, QueryList& queries);

absl::Status Parse(std::string_view bytes, google::protobuf::MessageLite& request);

// For a request of Amplify, before parsing makes an object of each pair.
absl::Status CheckBatchSize(std::string_view bytes, const Limits& limits);

absl::Status CheckName(std::string_view name);

struct CheckedOptions {
  SearchOptions search;  // Its max_hits is the lower of the client's and the daemon's.
  v1::Limit hit_limit = v1::LIMIT_SERVER_HITS;  // Whose that is.
  uint32_t flank = 0;

  [[nodiscard]] v1::Limit CutShortBy(bool more_hits) const {
    return more_hits ? hit_limit : v1::LIMIT_UNSPECIFIED;
  }
};

absl::StatusOr<CheckedOptions> CheckOptions(const v1::SearchOptions& options, const Limits& limits);

// Whether the daemon's own limits allow a query of `length` letters.
absl::Status CheckLimits(const SearchOptions& options, size_t length, const Limits& limits);

}  // namespace nearseq::server
