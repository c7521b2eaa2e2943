#include "server/requests.h"

#include <algorithm>
#include <limits>

#include "absl/strings/str_cat.h"
#include "proto/utf8.h"
#include "proto/wire.h"

namespace nearseq::server {
namespace {

constexpr size_t kMaxNameBytes = 4096;
constexpr size_t kMaxSchemeBytes = 256;
constexpr uint32_t kMaxFlank = 10'000;

absl::Status Malformed() { return absl::InvalidArgumentError("the request is no valid message"); }

// Whether the generated parser would take this for the string or message of that number: with
// another wire type it is an unknown field, and only 32 bits of a tag count.
bool IsBytes(const wire::Field& field, uint32_t number) {
  return static_cast<uint32_t>(field.number << 3) == number << 3 && field.bytes.data() != nullptr;
}

// Values past any limit stay past it, and sums of them do not overflow.
int ToInt(uint32_t value) {
  return static_cast<int>(std::min<uint32_t>(value, std::numeric_limits<int>::max() / 4));
}

int ToCap(bool set, uint32_t value) {
  return set ? std::min(ToInt(value), kMaxErrors) : kMaxErrors;
}

// What the engine cannot see once the options are its own.
absl::Status CheckForm(const v1::SearchOptions& options) {
  if (!v1::Distance_IsValid(options.distance()) || !v1::Strand_IsValid(options.strand()) ||
      !v1::Ambiguous_IsValid(options.ambiguous())) {
    return absl::InvalidArgumentError("distance, strand or ambiguous has an unknown value");
  }
  if (options.has_error_rate() && options.k() != 0) {
    return absl::InvalidArgumentError("give k or error_rate, not both");
  }
  if (options.flank() > kMaxFlank) {
    return absl::InvalidArgumentError(absl::StrCat("flank is above the limit of ", kMaxFlank));
  }
  if (options.scheme().size() > kMaxSchemeBytes) {
    return absl::InvalidArgumentError("no scheme has so long a name");
  }
  return absl::OkStatus();
}

SearchOptions Convert(const v1::SearchOptions& in) {
  SearchOptions out;
  out.k = ToInt(in.k());
  if (in.has_error_rate()) out.error_rate = in.error_rate();
  if (in.distance() == v1::DISTANCE_HAMMING) out.distance = Distance::kHamming;
  if (in.ambiguous() == v1::AMBIGUOUS_MISMATCH) out.ambiguous = Ambiguous::kMismatch;
  out.all_ends = in.all_ends();
  out.pam = in.pam();
  out.pam5 = in.pam5();
  out.exact_5p = ToInt(in.exact_5p());
  out.exact_3p = ToInt(in.exact_3p());
  out.max_mismatches = ToCap(in.has_max_mismatches(), in.max_mismatches());
  out.max_insertions = ToCap(in.has_max_insertions(), in.max_insertions());
  out.max_deletions = ToCap(in.has_max_deletions(), in.max_deletions());
  out.max_indels = ToCap(in.has_max_indels(), in.max_indels());
  if (in.strand() == v1::STRAND_PLUS) out.strands = Strands::kPlus;
  if (in.strand() == v1::STRAND_MINUS) out.strands = Strands::kMinus;
  if (in.has_strata()) out.strata = ToCap(true, in.strata());
  if (in.has_max_hits()) out.max_hits = in.max_hits();
  out.count_only = in.count_only();
  if (!in.scheme().empty()) out.scheme = in.scheme();
  out.shortcuts = !in.no_shortcuts();
  return out;
}

absl::Status CheckK(int k, const Limits& limits) {
  if (k <= limits.max_k || k > kMaxErrors) return absl::OkStatus();  // The engine names its own.
  return absl::InvalidArgumentError(
      absl::StrCat("K is ", k, ", above this daemon's limit of ", limits.max_k, " (--max-k)"));
}

absl::Status CheckCount(size_t items, const Limits& limits) {
  if (items <= limits.max_batch) return absl::OkStatus();
  return absl::InvalidArgumentError(absl::StrCat("a batch of ", items,
                                                 " is above this daemon's limit of ",
                                                 limits.max_batch, " (--max-batch)"));
}

}  // namespace

absl::Status Parse(std::string_view bytes, google::protobuf::MessageLite& request) {
  return request.ParseFromArray(bytes.data(), static_cast<int>(bytes.size())) ? absl::OkStatus()
                                                                              : Malformed();
}

absl::Status ParseBatch(std::string_view bytes, const Limits& limits,
                        google::protobuf::MessageLite& head, QueryList& queries) {
  std::string others;
  size_t count = 0;
  bool well_formed = true;
  const bool whole = wire::ForEachField(bytes, [&](const wire::Field& field) {
    if (!IsBytes(field, v1::SearchRequest::kQueriesFieldNumber)) {
      others += field.source;
    } else if (++count <= limits.max_batch) {
      std::string_view& name = queries.names.emplace_back();
      std::string_view& letters = queries.letters.emplace_back();
      well_formed &= wire::ForEachField(field.bytes, [&](const wire::Field& part) {
        if (IsBytes(part, v1::Query::kNameFieldNumber)) name = part.bytes;
        if (IsBytes(part, v1::Query::kSequenceFieldNumber)) letters = part.bytes;
      });
    }
  });
  if (!whole || !well_formed) return Malformed();
  if (absl::Status status = CheckCount(count, limits); !status.ok()) return status;
  for (const std::string_view name : queries.names) {
    if (name.empty()) continue;
    if (absl::Status status = CheckName(name); !status.ok()) return status;
  }
  return Parse(others, head);
}

absl::Status CheckBatchSize(std::string_view bytes, const Limits& limits) {
  size_t count = 0;
  const bool whole = wire::ForEachField(bytes, [&](const wire::Field& field) {
    if (IsBytes(field, v1::AmplifyRequest::kPairsFieldNumber)) ++count;
  });
  return whole ? CheckCount(count, limits) : Malformed();
}

absl::Status CheckName(std::string_view name) {
  if (name.size() <= kMaxNameBytes && IsUtf8(name)) return absl::OkStatus();
  return absl::InvalidArgumentError(
      absl::StrCat("a name must be UTF-8 of at most ", kMaxNameBytes, " bytes"));
}

absl::StatusOr<CheckedOptions> CheckOptions(const v1::SearchOptions& options,
                                            const Limits& limits) {
  CheckedOptions checked = {.search = Convert(options), .flank = options.flank()};
  absl::Status status = CheckForm(options);
  status.Update(nearseq::CheckOptions(checked.search));
  status.Update(CheckK(checked.search.k, limits));
  if (!status.ok()) return status;
  if (options.has_max_hits() && options.max_hits() <= limits.max_hits) {
    checked.hit_limit = v1::LIMIT_MAX_HITS;
  } else {
    checked.search.max_hits = limits.max_hits;
  }
  return checked;
}

absl::Status CheckLimits(const SearchOptions& options, size_t length, const Limits& limits) {
  if (length > limits.max_query_length && length <= kMaxQueryLength) {
    return absl::InvalidArgumentError(
        absl::StrCat("the query has ", length, " letters, above this daemon's limit of ",
                     limits.max_query_length, " (--max-query-length)"));
  }
  if (!options.error_rate) return absl::OkStatus();
  return CheckK(ErrorsAllowed(options, length), limits);
}

}  // namespace nearseq::server
