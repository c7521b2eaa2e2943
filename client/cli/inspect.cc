// The commands that search nothing.
#include <algorithm>

#include "absl/strings/str_cat.h"
#include "client/cli/commands.h"
#include "client/cli/console.h"
#include "client/format/reports.h"
#include "engine/seqio/typed_sequence.h"

namespace nearseq::cli {
namespace {

constexpr size_t kFastaWidth = 60;

template <typename Response>
int Print(const absl::StatusOr<Response>& response,
          void (*write)(const Response&, client::Output&)) {
  if (!response.ok()) return Fail(response.status());
  client::Output out = StandardOutput();
  write(*response, out);
  return ExitStatus(out.Flush());
}

// Leaves only what has the name, or fails with the names that there are.
absl::Status Narrow(const std::string& name, v1::ListGenomesResponse& served) {
  std::string known;
  const auto narrow = [&](auto& list) {
    for (const auto& entry : list) absl::StrAppend(&known, known.empty() ? "" : ", ", entry.name());
    list.erase(std::remove_if(list.begin(), list.end(),
                              [&](const auto& entry) { return entry.name() != name; }),
               list.end());
  };
  narrow(*served.mutable_genomes());
  narrow(*served.mutable_dictionaries());
  if (served.genomes_size() + served.dictionaries_size() > 0) return absl::OkStatus();
  return absl::NotFoundError(absl::StrCat("unknown name '", name, "'; known: ", known));
}

std::string FastaHeader(const Arguments& arguments) {
  if (arguments.start == 0 && !arguments.end) return ">" + arguments.sequence_name + "\n";
  return absl::StrCat(">", arguments.sequence_name, ":", arguments.start, "-",
                      arguments.end ? absl::StrCat(*arguments.end) : "", "\n");
}

}  // namespace

int Genomes(const Arguments& arguments, const client::Client& client) {
  const std::string& name = arguments.where.name;
  if (arguments.list_sequences) return Print(client.GetGenome(name), client::WriteSequences);
  absl::StatusOr<v1::ListGenomesResponse> served = client.ListGenomes();
  if (served.ok() && !name.empty()) {
    if (const absl::Status status = Narrow(name, *served); !status.ok()) return Fail(status);
  }
  return Print(served, client::WriteGenomes);
}

int Sequence(const Arguments& arguments, const client::Client& client) {
  if (arguments.end && *arguments.end < arguments.start) {
    return Fail(absl::InvalidArgumentError("END is before START"));
  }
  v1::GetSequenceRequest request;
  request.set_genome(arguments.where.name);
  request.set_sequence_name(arguments.sequence_name);
  request.set_start(arguments.start);
  if (arguments.end) request.set_end(*arguments.end);

  client::Output out = StandardOutput();
  if (arguments.fasta) out.Append(FastaHeader(arguments));
  const size_t width = arguments.fasta ? kFastaWidth : SIZE_MAX;
  size_t column = 0;
  const absl::Status status = client.GetSequence(request, [&](std::string_view letters) {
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
  if (!status.ok()) return Fail(status);
  out.Append("\n");
  return ExitStatus(out.Flush());
}

int Explain(const Arguments& arguments, const client::Client& client) {
  v1::ExplainRequest request;
  request.set_genome(arguments.where.name);
  *request.mutable_options() = arguments.options;
  if (arguments.length > 0) {
    request.set_length(arguments.length);
  } else if (arguments.typed.empty()) {
    return Fail(absl::InvalidArgumentError("give a query with -q, or its --length"));
  } else {
    const absl::StatusOr<std::string> letters = ParseTypedSequence(arguments.typed.front());
    if (!letters.ok()) return Fail(letters.status());
    request.set_sequence(*letters);
  }
  return Print(client.Explain(request), client::WriteExplanation);
}

}  // namespace nearseq::cli
