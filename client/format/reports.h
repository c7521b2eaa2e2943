// The answers that are not hits, as text.
#pragma once

#include <string_view>

#include "client/format/output.h"
#include "nearseq/v1/nearseq.pb.h"

namespace nearseq::client {

void WriteGenomes(const v1::ListGenomesResponse& served, Output& out);
void WriteSequences(const v1::GetGenomeResponse& genome, Output& out);
void WriteExplanation(const v1::ExplainResponse& explanation, Output& out);

const char* PrimerName(v1::Primer primer);
void WriteProductHeader(Output& out);
void WriteProducts(const v1::PairResult& piece, Output& out);

}  // namespace nearseq::client
