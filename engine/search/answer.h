#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "engine/scheme/scheme.h"

namespace nearseq {

// A hit in the packed text, in 16 bytes. A Describer turns it into a row for users.
struct Hit {
  uint64_t position;  // Of its first letter on the forward strand.
  uint32_t segment;
  uint16_t span;
  uint16_t minus : 1;
  uint16_t distance : 5;
  uint16_t insertions : 5;
  uint16_t deletions : 5;

  static Hit Make(uint64_t position, uint32_t segment, int span, bool minus, int distance,
                  int insertions = 0, int deletions = 0) {
    const auto narrow = [](int value) { return static_cast<uint16_t>(value); };
    return {position,           segment,          narrow(span), minus, narrow(distance),
            narrow(insertions), narrow(deletions)};
  }
};

// All that a search says about one query.
struct Answer {
  // INVALID_ARGUMENT with the cause if the query was refused; all else is then empty.
  absl::Status status;

  int k = 0;

  // In the order of docs/hits.md; none for count_only.
  std::vector<Hit> hits;

  // The number of `hits` at each distance, or for count_only the number that exist.
  std::array<uint64_t, kMaxErrors + 1> counts{};

  // Whether max_hits left out any.
  bool more_hits = false;

  std::string scheme;
  uint64_t nodes = 0;
  uint64_t verifications = 0;  // Windows of the text that were compared with the query.
};

}  // namespace nearseq
