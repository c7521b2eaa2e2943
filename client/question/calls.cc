#include "client/question/calls.h"

#include <algorithm>

#include "absl/strings/str_cat.h"

namespace nearseq::client {
namespace {

constexpr size_t kFastaWidth = 60;
constexpr size_t kPairsInARequest = 4096;

std::string FastaHeader(const v1::GetSequenceRequest& request) {
  if (request.start() == 0 && !request.has_end()) return ">" + request.sequence_name() + "\n";
  return absl::StrCat(">", request.sequence_name(), ":", request.start(), "-",
                      request.has_end() ? absl::StrCat(request.end()) : "", "\n");
}

}  // namespace

absl::Status AddSamSequences(const Client& client, v1::SearchRequest& request,
                             WriterOptions& options) {
  const absl::StatusOr<v1::GetGenomeResponse> genome = client.GetGenome(request.genome());
  if (!genome.ok()) return genome.status();
  request.set_genome(genome->genome().name());
  request.set_fingerprint(genome->genome().fingerprint());
  for (const v1::Sequence& sequence : genome->sequences()) {
    options.sequences.push_back({sequence.name(), sequence.length(), sequence.md5()});
  }
  return absl::OkStatus();
}

absl::StatusOr<v1::ListGenomesResponse> ListNamed(const Client& client, const std::string& name) {
  absl::StatusOr<v1::ListGenomesResponse> served = client.ListGenomes();
  if (!served.ok() || name.empty()) return served;
  std::string known;
  const auto narrow = [&](auto& list) {
    for (const auto& entry : list) absl::StrAppend(&known, known.empty() ? "" : ", ", entry.name());
    list.erase(std::remove_if(list.begin(), list.end(),
                              [&](const auto& entry) { return entry.name() != name; }),
               list.end());
  };
  narrow(*served->mutable_genomes());
  narrow(*served->mutable_dictionaries());
  if (served->genomes_size() + served->dictionaries_size() > 0) return served;
  return absl::NotFoundError(absl::StrCat("unknown name '", name, "'; known: ", known));
}

absl::Status WriteStretch(const Client& client, const v1::GetSequenceRequest& request, bool fasta,
                          Output& out) {
  if (fasta) out.Append(FastaHeader(request));
  const size_t width = fasta ? kFastaWidth : SIZE_MAX;
  size_t column = 0;
  absl::Status status = client.GetSequence(request, [&](std::string_view letters) {
    while (!letters.empty()) {
      if (column == width) out.Append("\n");
      column %= width;
      const std::string_view line = letters.substr(0, width - column);
      out.Append(line);
      column += line.size();
      letters.remove_prefix(line.size());
    }
    return out.Flush();
  });
  if (!status.ok()) return status;
  out.Append("\n");
  return out.Flush();
}

absl::Status AmplifyRows(const Client& client, const std::string& genome, const Question& question,
                         std::span<const PrimerRow> rows,
                         const std::function<absl::Status(const v1::PairResult&)>& take) {
  v1::AmplifyRequest request;
  request.set_genome(genome);
  *request.mutable_options() = AmplifyOptionsOf(question);
  v1::Source source;
  const auto take_pieces = [&](const v1::AmplifyResponse& response) {
    source = response.source();
    for (const v1::PairResult& piece : response.results()) {
      if (absl::Status status = take(piece); !status.ok()) return status;
    }
    return absl::OkStatus();
  };
  const size_t most = std::min(question.batch_size, kPairsInARequest);
  absl::Status status;
  for (auto row = rows.begin(); row != rows.end() && status.ok();) {
    request.clear_pairs();
    for (size_t i = 0; i < most && row != rows.end(); ++i, ++row) {
      v1::PrimerPair& pair = *request.add_pairs();
      pair.set_name(row->name);
      pair.set_forward(row->forward);
      pair.set_reverse(row->reverse);
    }
    status = client.Amplify(request, take_pieces);
    request.set_genome(source.name());
    request.set_fingerprint(source.fingerprint());
  }
  return status;
}

Outline OutlineOf(const v1::PairResult& piece) {
  return {piece.total_products(), static_cast<Limit>(piece.summary().cut_short_by())};
}

Summary SummaryOf(const v1::PairResult& piece) {
  const v1::Summary& sent = piece.summary();
  return {.status = {static_cast<absl::StatusCode>(sent.error().code()), sent.error().message()},
          .k = sent.k(),
          .counts = {sent.counts().data(), static_cast<size_t>(sent.counts_size())},
          .scheme = sent.scheme(),
          .nodes = sent.nodes(),
          .verifications = sent.verifications()};
}

}  // namespace nearseq::client
