// The commands that search nothing.
#include "client/cli/commands.h"
#include "client/cli/console.h"
#include "client/format/reports.h"
#include "client/question/calls.h"
#include "engine/seqio/typed_sequence.h"

namespace nearseq::cli {
namespace {

template <typename Response>
int Print(const absl::StatusOr<Response>& response,
          void (*write)(const Response&, client::Output&)) {
  if (!response.ok()) return Fail(response.status());
  client::Output out = StandardOutput();
  write(*response, out);
  return ExitStatus(out.Flush());
}

}  // namespace

int Genomes(const Arguments& arguments, const client::Client& client) {
  const std::string& name = arguments.where.name;
  if (arguments.list_sequences) return Print(client.GetGenome(name), client::WriteSequences);
  return Print(ListNamed(client, name), client::WriteGenomes);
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
  return ExitStatus(WriteStretch(client, request, arguments.fasta, out));
}

int Explain(const Arguments& arguments, const client::Client& client) {
  v1::ExplainRequest request;
  request.set_genome(arguments.where.name);
  *request.mutable_options() = arguments.question.options;
  if (arguments.question.length > 0) {
    request.set_length(arguments.question.length);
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
