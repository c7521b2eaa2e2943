// The calls that the command line and the gateway both make on top of the library's own.
#pragma once

#include <functional>
#include <span>
#include <string>

#include "absl/status/statusor.h"
#include "client/client.h"
#include "client/format/writers.h"
#include "client/question/question.h"
#include "engine/seqio/primer_table.h"

namespace nearseq::client {

// Fetches what SAM's header lists, and holds the request to that version of the genome.
absl::Status AddSamSequences(const Client& client, v1::SearchRequest& request,
                             WriterOptions& options);

// What is served under `name`, or all for an empty name. NOT_FOUND lists the names that there are.
absl::StatusOr<v1::ListGenomesResponse> ListNamed(const Client& client, const std::string& name);

// Writes the letters on one line, or else as a FASTA record.
absl::Status WriteStretch(const Client& client, const v1::GetSequenceRequest& request, bool fasta,
                          Output& out);

// Tries any number of `rows`, in as many requests as that takes, all on one version of the genome.
absl::Status AmplifyRows(const Client& client, const std::string& genome, const Question& question,
                         std::span<const PrimerRow> rows,
                         const std::function<absl::Status(const v1::PairResult& piece)>& take);

// A primer pair's last piece in the terms of a query. The summary's views point into `piece`.
Outline OutlineOf(const v1::PairResult& piece);
Summary SummaryOf(const v1::PairResult& piece);

}  // namespace nearseq::client
