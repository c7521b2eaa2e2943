#include "server/descriptions.h"

#include <algorithm>

#include "absl/strings/escaping.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/strip.h"

namespace nearseq::server {
namespace {

constexpr size_t kPageBytes = 1 << 20;

void Describe(const ServedGenome& served, v1::Genome& out) {
  out.set_name(served.file().name);
  out.set_fingerprint(served.file().fingerprint);
  out.set_sequence_count(served.genome().sequence_count());
  out.set_total_length(served.genome().total_length());
  out.set_file_size(served.genome().file_size());
}

void Describe(const ServedDictionary& served, v1::Dictionary& out) {
  out.set_name(served.file().name);
  out.set_fingerprint(served.file().fingerprint);
  out.set_pattern_count(served.dictionary().pattern_count());
  out.set_total_length(served.dictionary().total_length());
  out.set_k(served.dictionary().k());
  out.set_file_size(served.dictionary().file_size());
}

// A page token names the version too, so that pages of two versions are never put together.
absl::StatusOr<size_t> FirstOfPage(const ServedGenome& served, absl::string_view token) {
  if (token.empty()) return 0;
  size_t first = 0;
  if (!absl::ConsumePrefix(&token, served.file().fingerprint + ":") ||
      !absl::SimpleAtoi(token, &first) || first > served.genome().sequence_count()) {
    return absl::FailedPreconditionError("page_token is not from this version of the genome");
  }
  return first;
}

}  // namespace

absl::Status ListGenomes(const Context& context, v1::ListGenomesResponse& response) {
  const std::shared_ptr<const Shelf> shelf = context.registry.shelf();
  for (const auto& [name, genome] : shelf->genomes) Describe(*genome, *response.add_genomes());
  for (const auto& [name, dictionary] : shelf->dictionaries) {
    Describe(*dictionary, *response.add_dictionaries());
  }
  return absl::OkStatus();
}

absl::Status GetGenome(const Context& context, const v1::GetGenomeRequest& request,
                       v1::GetGenomeResponse& response) {
  const auto found = context.registry.FindGenome(request.genome(), request.fingerprint());
  if (!found.ok()) return found.status();
  const ServedGenome& served = **found;
  const absl::StatusOr<size_t> first = FirstOfPage(served, request.page_token());
  if (!first.ok()) return first.status();
  Describe(served, *response.mutable_genome());

  const size_t count = served.genome().sequence_count();
  const size_t end =
      request.page_size() == 0 ? count : std::min(count, *first + request.page_size());
  size_t next = *first;
  for (size_t bytes = 0; next < end && bytes < kPageBytes; ++next) {
    const SequenceInfo info = served.genome().sequence(next);
    v1::Sequence& sequence = *response.add_sequences();
    sequence.set_name(std::string(served.sequence_name(next)));
    sequence.set_length(info.length);
    sequence.set_md5(
        absl::BytesToHexString({reinterpret_cast<const char*>(info.md5.data()), info.md5.size()}));
    bytes += sequence.ByteSizeLong();
  }
  if (next < count) {
    response.set_next_page_token(absl::StrCat(served.file().fingerprint, ":", next));
  }
  return served.file().CheckIntact();
}

}  // namespace nearseq::server
