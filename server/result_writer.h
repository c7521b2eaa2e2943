// Writes the responses of Search, Amplify and Lookup, which share their shape and field numbers: a
// source, then results that each have a head, rows and at last a summary.
#pragma once

#include <cstdint>
#include <string_view>

#include "engine/search/answer.h"
#include "engine/search/describer.h"
#include "nearseq/v1/nearseq.pb.h"
#include "proto/buffer.h"
#include "proto/wire.h"
#include "server/pipeline.h"
#include "server/served.h"

namespace nearseq::server {

void WriteSource(const ServedFile& file, Buffer& out);

// What every piece of a result says.
struct ResultHead {
  uint64_t index = 0;
  std::string_view name;
  uint64_t rows = 0;
  v1::Limit cut_short_by = v1::LIMIT_UNSPECIFIED;
};

// Begins a piece, and returns where in `out` its contents start.
size_t BeginPiece(const ResultHead& head, Buffer& out);
void EndPiece(size_t contents, Buffer& out);

// Of `answer` this takes all but the hits.
void WriteSummary(const Answer& answer, v1::Limit cut_short_by, Buffer& out);

// Writes a piece with the rows from `sent` on, by `write_row(index)`, until the message is full.
// True if it was the last piece.
template <typename WriteRow>
bool WritePiece(const ResultHead& head, const Answer& answer, size_t& sent, Buffer& out,
                WriteRow write_row) {
  const size_t contents = BeginPiece(head, out);
  while (sent < head.rows && out.size() < kMessageBytes) write_row(sent++);
  const bool last = sent == head.rows;
  if (last) WriteSummary(answer, head.cut_short_by, out);
  EndPiece(contents, out);
  return last;
}

// The whole result of an item that the limit on time stopped.
void WriteTimedOut(const ResultHead& head, Buffer& out);

// The fields of a hit that most hits lack.
struct HitExtras {
  std::string_view flank_5p;
  std::string_view flank_3p;
  std::string_view pattern_name;
  std::string_view pattern_sequence;
};

void WriteHit(std::string_view sequence_name, const Alignment& alignment, const HitExtras* extras,
              Buffer& out);

}  // namespace nearseq::server
