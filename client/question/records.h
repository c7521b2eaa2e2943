// What becomes of a file's records. Each is sent, also one that cannot be searched, so that its
// outcome keeps its place among the others.
#pragma once

#include <cstdint>
#include <string>

#include "absl/strings/str_cat.h"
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

// Whether a search was refused only because the record is empty or no longer than `k`, as trimming
// leaves them. Such a record is skipped, which is no failure unless all are.
inline bool IsTooShort(const Query& query, const Summary& summary, uint32_t k) {
  return !summary.status.ok() && query.note.empty() && query.letters.size() <= k;
}

inline std::string SkippedWarning(uint64_t records) {
  return absl::StrCat("skipped ", records, records == 1 ? " record" : " records",
                      " for being empty or no longer than K");
}

}  // namespace nearseq::client
