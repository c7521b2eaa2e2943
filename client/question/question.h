// What a user asks, on the command line or over HTTP, and the requests that it comes to.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>

#include "absl/status/status.h"
#include "client/client.h"
#include "client/format/writers.h"
#include "engine/seqio/primer_table.h"

namespace nearseq::client {

// All but the genome and the sequences. options.h sets the fields, and each task reads its own.
struct Question {
  v1::SearchOptions options;
  bool k_given = false;
  uint32_t length = 0;  // To explain, in place of a query.
  std::optional<uint64_t> max_product;
  size_t batch_size = SIZE_MAX;
  bool stats = false;
};

v1::LookupOptions LookupOptionsOf(const Question& question);
v1::AmplifyOptions AmplifyOptionsOf(const Question& question);

// Sets what the search decides, and leaves the rest.
WriterOptions WriterOptionsOf(const Question& question);

// What ambiguous letters match in a batch. Unless the user has said, FASTQ's are no-calls.
v1::Ambiguous AmbiguousOf(const Question& question, bool fastq);

// Fetches what SAM's header lists, and holds the request to that version of the genome.
absl::Status AddSamSequences(const Client& client, v1::SearchRequest& request,
                             WriterOptions& options);

// What is served under `name`, or all for an empty name. NOT_FOUND lists the names that there are.
absl::StatusOr<v1::ListGenomesResponse> ListNamed(const Client& client, const std::string& name);

// Writes the letters on one line, or else as a FASTA record.
absl::Status WriteStretch(const Client& client, const v1::GetSequenceRequest& request, bool fasta,
                          Output& out);

// As Client::Amplify, for any number of `rows` in place of the request's own pairs.
absl::Status AmplifyRows(const Client& client, v1::AmplifyRequest request,
                         std::span<const PrimerRow> rows,
                         const std::function<absl::Status(const v1::PairResult& piece)>& take);

// A primer pair's last piece in the terms of a query. The summary's views point into `piece`.
Outline OutlineOf(const v1::PairResult& piece);
Summary SummaryOf(const v1::PairResult& piece);

}  // namespace nearseq::client
