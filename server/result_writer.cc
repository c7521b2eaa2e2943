#include "server/result_writer.h"

#include <string>

#include "proto/utf8.h"

namespace nearseq::server {
namespace {

using wire::Close;
using wire::kFieldBytes;
using wire::Open;
using wire::PutBytes;
using wire::PutNumber;

void WriteError(const absl::Status& status, Buffer& out) {
  const std::string message = ToUtf8({status.message().data(), status.message().size()});
  char* const summary =
      Open(out.Reserve(4 * kFieldBytes + message.size()), v1::QueryResult::kSummaryFieldNumber);
  char* const error = Open(summary, v1::Summary::kErrorFieldNumber);
  char* at = PutNumber(error, v1::Error::kCodeFieldNumber, static_cast<uint64_t>(status.code()));
  at = PutBytes(at, v1::Error::kMessageFieldNumber, message);
  out.Commit(Close(summary, Close(error, at)));
}

}  // namespace

void WriteSource(const ServedFile& file, Buffer& out) {
  char* const source =
      Open(out.Reserve(3 * kFieldBytes + file.name.size() + file.fingerprint.size()),
           v1::SearchResponse::kSourceFieldNumber);
  char* at = PutBytes(source, v1::Source::kNameFieldNumber, file.name);
  at = PutBytes(at, v1::Source::kFingerprintFieldNumber, file.fingerprint);
  out.Commit(Close(source, at));
}

size_t BeginPiece(const ResultHead& head, Buffer& out) {
  char* const contents = Open(out.Reserve(5 * kFieldBytes + head.name.size()),
                              v1::SearchResponse::kResultsFieldNumber);
  char* at = PutNumber(contents, v1::QueryResult::kQueryIndexFieldNumber, head.index);
  at = PutBytes(at, v1::QueryResult::kQueryNameFieldNumber, head.name);
  at = PutNumber(at, v1::QueryResult::kTotalHitsFieldNumber, head.rows);
  out.Commit(PutNumber(at, v1::QueryResult::kCutShortByFieldNumber, head.cut_short_by));
  return static_cast<size_t>(contents - out.data());
}

void EndPiece(size_t contents, Buffer& out) {
  char* const end = out.Reserve(kFieldBytes);
  out.Commit(Close(out.data() + contents, end));
}

void WriteSummary(const Answer& answer, v1::Limit cut_short_by, Buffer& out) {
  if (!answer.status.ok()) return WriteError(answer.status, out);
  char* const summary =
      Open(out.Reserve((7 + answer.counts.size()) * kFieldBytes + answer.scheme.size()),
           v1::QueryResult::kSummaryFieldNumber);
  char* at = PutNumber(summary, v1::Summary::kCutShortByFieldNumber, cut_short_by);
  if (cut_short_by != v1::LIMIT_SERVER_TIME) {
    at = PutNumber(at, v1::Summary::kKFieldNumber, answer.k);
    char* const counts = at = Open(at, v1::Summary::kCountsFieldNumber);
    for (int d = 0; d <= answer.k; ++d) at = wire::PutVarint(at, answer.counts[d]);
    at = Close(counts, at);
  }
  at = PutBytes(at, v1::Summary::kSchemeFieldNumber, answer.scheme);
  at = PutNumber(at, v1::Summary::kNodesFieldNumber, answer.nodes);
  at = PutNumber(at, v1::Summary::kVerificationsFieldNumber, answer.verifications);
  out.Commit(Close(summary, at));
}

void WriteTimedOut(const ResultHead& head, Buffer& out) {
  size_t sent = 0;
  WritePiece({head.index, head.name, 0, v1::LIMIT_SERVER_TIME}, Answer(), sent, out, [](size_t) {});
}

void WriteHit(std::string_view sequence_name, const Alignment& alignment, const HitExtras* extras,
              Buffer& out) {
  size_t bytes =
      15 * kFieldBytes + sequence_name.size() + alignment.cigar.size() + alignment.match.size();
  if (extras != nullptr) {
    bytes += extras->flank_5p.size() + extras->flank_3p.size() + extras->pattern_name.size() +
             extras->pattern_sequence.size();
  }
  char* const hit = Open(out.Reserve(bytes), v1::QueryResult::kHitsFieldNumber);
  char* at = PutBytes(hit, v1::Hit::kSequenceNameFieldNumber, sequence_name);
  at = PutNumber(at, v1::Hit::kStartFieldNumber, alignment.start);
  at = PutNumber(at, v1::Hit::kEndFieldNumber, alignment.end);
  at = PutNumber(at, v1::Hit::kStrandFieldNumber,
                 alignment.minus ? v1::STRAND_MINUS : v1::STRAND_PLUS);
  at = PutNumber(at, v1::Hit::kDistanceFieldNumber, alignment.distance);
  at = PutNumber(at, v1::Hit::kMismatchesFieldNumber, alignment.mismatches);
  at = PutNumber(at, v1::Hit::kInsertionsFieldNumber, alignment.insertions);
  at = PutNumber(at, v1::Hit::kDeletionsFieldNumber, alignment.deletions);
  at = PutBytes(at, v1::Hit::kCigarFieldNumber, alignment.cigar);
  at = PutBytes(at, v1::Hit::kMatchFieldNumber, alignment.match);
  if (extras != nullptr) {
    at = PutBytes(at, v1::Hit::kFlank5PFieldNumber, extras->flank_5p);
    at = PutBytes(at, v1::Hit::kFlank3PFieldNumber, extras->flank_3p);
    at = PutBytes(at, v1::Hit::kPatternNameFieldNumber, extras->pattern_name);
    at = PutBytes(at, v1::Hit::kPatternSequenceFieldNumber, extras->pattern_sequence);
  }
  out.Commit(Close(hit, at));
}

}  // namespace nearseq::server
