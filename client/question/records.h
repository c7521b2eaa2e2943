// What becomes of a file's records. Each is sent, also one that cannot be searched, so that its
// outcome keeps its place among the others.
#pragma once

#include <string>

#include "client/results.h"
#include "engine/seqio/record_reader.h"

namespace nearseq::client {

// A record that is not DNA has no letters, and the cause as its note.
inline Query QueryOf(const Record& record) {
  const absl::string_view fault = record.status.message();
  return {record.name, record.letters, record.qualities, {fault.data(), fault.size()}};
}

// What a query with a note gets in place of the daemon's summary.
inline Summary RefusalOf(const Query& query) {
  Summary refusal;
  refusal.status = absl::InvalidArgumentError(std::string(query.note));
  return refusal;
}

}  // namespace nearseq::client
