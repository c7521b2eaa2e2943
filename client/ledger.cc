#include "client/ledger.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "proto/wire.h"

namespace nearseq::client {
namespace {

using wire::Field;
using wire::ForEachField;

// Batches that are sent ahead of their answers.
constexpr size_t kWindow = 6;

bool ReadHit(std::string_view bytes, Hit& hit) {
  return ForEachField(bytes, [&](const Field& field) {
    const auto small = static_cast<uint32_t>(field.value);
    switch (field.number) {  // clang-format off
      case v1::Hit::kSequenceNameFieldNumber: hit.sequence_name = field.bytes; break;
      case v1::Hit::kStartFieldNumber: hit.start = field.value; break;
      case v1::Hit::kEndFieldNumber: hit.end = field.value; break;
      case v1::Hit::kStrandFieldNumber: hit.minus = field.value == v1::STRAND_MINUS; break;
      case v1::Hit::kDistanceFieldNumber: hit.distance = small; break;
      case v1::Hit::kMismatchesFieldNumber: hit.mismatches = small; break;
      case v1::Hit::kInsertionsFieldNumber: hit.insertions = small; break;
      case v1::Hit::kDeletionsFieldNumber: hit.deletions = small; break;
      case v1::Hit::kCigarFieldNumber: hit.cigar = field.bytes; break;
      case v1::Hit::kMatchFieldNumber: hit.match = field.bytes; break;
      case v1::Hit::kFlank5PFieldNumber: hit.flank_5p = field.bytes; break;
      case v1::Hit::kFlank3PFieldNumber: hit.flank_3p = field.bytes; break;
      case v1::Hit::kPatternNameFieldNumber: hit.pattern_name = field.bytes; break;
      case v1::Hit::kPatternSequenceFieldNumber: hit.pattern_sequence = field.bytes; break;
      default: break;
    }  // clang-format on
  });
}

absl::Status ReadError(std::string_view bytes) {
  v1::Error error;
  if (!error.ParseFromArray(bytes.data(), static_cast<int>(bytes.size())) || error.code() == 0) {
    return absl::UnknownError("refused for no reason that could be read");
  }
  return {static_cast<absl::StatusCode>(error.code()), error.message()};
}

// A repeated number may come packed or alone.
void ReadCounts(const Field& field, std::vector<uint64_t>& counts) {
  if (field.bytes.data() == nullptr) counts.push_back(field.value);
  std::string_view packed = field.bytes;
  for (uint64_t count = 0; wire::TakeVarint(packed, count);) counts.push_back(count);
}

bool ReadSummary(std::string_view bytes, std::vector<uint64_t>& counts, Summary& summary) {
  counts.clear();
  const bool whole = ForEachField(bytes, [&](const Field& field) {
    switch (field.number) {  // clang-format off
      case v1::Summary::kErrorFieldNumber: summary.status = ReadError(field.bytes); break;
      case v1::Summary::kKFieldNumber: summary.k = static_cast<uint32_t>(field.value); break;
      case v1::Summary::kCountsFieldNumber: ReadCounts(field, counts); break;
      case v1::Summary::kSchemeFieldNumber: summary.scheme = field.bytes; break;
      case v1::Summary::kNodesFieldNumber: summary.nodes = field.value; break;
      case v1::Summary::kVerificationsFieldNumber: summary.verifications = field.value; break;
      default: break;
    }  // clang-format on
  });
  summary.counts = counts;
  return whole;
}

struct Piece {
  uint64_t index = 0;
  Outline outline;
  std::optional<std::string_view> summary;
};

bool ReadPiece(std::string_view bytes, Piece& piece, std::vector<std::string_view>& hits) {
  hits.clear();
  return ForEachField(bytes, [&](const Field& field) {
    if (field.number == v1::QueryResult::kHitsFieldNumber) {
      hits.push_back(field.bytes);
    } else if (field.number == v1::QueryResult::kSummaryFieldNumber) {
      piece.summary = field.bytes;
    } else if (field.number == v1::QueryResult::kQueryIndexFieldNumber) {
      piece.index = field.value;
    } else if (field.number == v1::QueryResult::kTotalHitsFieldNumber) {
      piece.outline.rows = field.value;
    } else if (field.number == v1::QueryResult::kCutShortByFieldNumber) {
      piece.outline.cut_short_by = static_cast<Limit>(std::min<uint64_t>(field.value, 255));
    }
  });
}

}  // namespace

void Ledger::Rewind() {
  sent_ = 0;
  index_ = 0;
  received_hits_ = 0;
}

void Ledger::Fill() {
  QueryBatch queries = std::exchange(spare_, {});
  queries.Clear();
  source_status_ = source_(queries);
  exhausted_ = !source_status_.ok() || queries.size() == 0;
  if (!std::exchange(begun_, true) || queries.size() > 0) {
    batches_.push_back({head_(), std::move(queries)});
  }
}

bool Ledger::Settled() {
  if (batches_.empty() && !exhausted_) Fill();
  return batches_.empty();
}

bool Ledger::NextRequest(Buffer& out) {
  if (sent_ == batches_.size() && sent_ < kWindow && !exhausted_) Fill();
  if (sent_ == batches_.size()) return false;
  const Batch& batch = batches_[sent_];
  out.Append(batch.head);
  // A later field overrides an earlier one, so these hold every call to the first one's version.
  char* at = out.Reserve(2 * wire::kFieldBytes + source_name_.size() + fingerprint_.size());
  at = wire::PutBytes(at, v1::SearchRequest::kGenomeFieldNumber, source_name_);
  out.Commit(wire::PutBytes(at, v1::SearchRequest::kFingerprintFieldNumber, fingerprint_));
  for (size_t i = sent_ == 0 ? answered_ : 0; i < batch.queries.size(); ++i) {
    const std::string_view letters = batch.queries[i].letters;
    char* const query = wire::Open(out.Reserve(2 * wire::kFieldBytes + letters.size()),
                                   v1::SearchRequest::kQueriesFieldNumber);
    out.Commit(wire::Close(query, wire::PutBytes(query, v1::Query::kSequenceFieldNumber, letters)));
  }
  ++sent_;
  return true;
}

absl::Status Ledger::Deliver(std::string_view response, ResultSink& sink) {
  bool good = true;
  const bool whole = ForEachField(response, [&](const Field& field) {
    if (!good) return;
    if (field.number == v1::SearchResponse::kResultsFieldNumber) {
      good = DeliverPiece(field.bytes, sink);
    } else if (field.number == v1::SearchResponse::kSourceFieldNumber) {
      good = NoteSource(field.bytes);
    }
  });
  if (!whole || !good) return absl::DataLossError("the daemon's response is not what had to come");
  DropAnswered();  // A batch without queries is answered by any response.
  return absl::OkStatus();
}

bool Ledger::NoteSource(std::string_view source) {
  if (!fingerprint_.empty()) return true;
  return ForEachField(source, [&](const Field& field) {
    if (field.number == v1::Source::kNameFieldNumber) source_name_ = field.bytes;
    if (field.number == v1::Source::kFingerprintFieldNumber) fingerprint_ = field.bytes;
  });
}

bool Ledger::DeliverPiece(std::string_view bytes, ResultSink& sink) {
  Piece piece;
  if (!ReadPiece(bytes, piece, hits_) || piece.index != index_ || sent_ == 0 ||
      answered_ == batches_.front().queries.size() ||
      (delivered_hits_ > 0 && piece.outline.rows != total_hits_)) {
    return false;
  }
  total_hits_ = piece.outline.rows;
  const Query query = batches_.front().queries[answered_];
  for (const std::string_view hit_bytes : hits_) {
    if (received_hits_++ < delivered_hits_) continue;  // An earlier call brought this one.
    Hit hit;
    hit.rank = delivered_hits_++;
    if (!ReadHit(hit_bytes, hit)) return false;
    sink.OnHit(query, piece.outline, hit);
    ++delivered_;
  }
  if (!piece.summary) return true;

  Summary summary;
  if (received_hits_ != total_hits_ || !ReadSummary(*piece.summary, counts_, summary)) return false;
  sink.OnSummary(query, piece.outline, summary);
  ++delivered_;
  ++index_;
  ++answered_;
  received_hits_ = delivered_hits_ = 0;
  DropAnswered();
  return true;
}

void Ledger::DropAnswered() {
  if (sent_ == 0 || answered_ < batches_.front().queries.size()) return;
  spare_ = std::move(batches_.front().queries);
  batches_.pop_front();
  --sent_;
  answered_ = 0;
}

}  // namespace nearseq::client
