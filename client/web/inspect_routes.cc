// The routes that search nothing.
#include <utility>

#include "client/format/reports.h"
#include "client/question/calls.h"
#include "client/web/csv.h"
#include "client/web/json.h"
#include "client/web/routes.h"

namespace nearseq::web {
namespace {

using client::Client;
using client::Output;

std::string GenomeMembers(const v1::Genome& genome) {
  return JsonMembers({{"name", QuoteJson(genome.name())},
                      {"fingerprint", QuoteJson(genome.fingerprint())},
                      {"sequence_count", genome.sequence_count()},
                      {"total_length", genome.total_length()},
                      {"file_size", genome.file_size()}});
}

std::string Json(const v1::ListGenomesResponse& served) {
  const auto genome = [](const v1::Genome& one) { return "{" + GenomeMembers(one) + "}"; };
  const auto dictionary = [](const v1::Dictionary& one) {
    return JsonObject({{"name", QuoteJson(one.name())},
                       {"fingerprint", QuoteJson(one.fingerprint())},
                       {"pattern_count", one.pattern_count()},
                       {"total_length", one.total_length()},
                       {"file_size", one.file_size()},
                       {"k", one.k()}});
  };
  return JsonObject({{"genomes", JsonArray(served.genomes(), genome)},
                     {"dictionaries", JsonArray(served.dictionaries(), dictionary)}});
}

std::string Json(const v1::GetGenomeResponse& genome) {
  const auto sequence = [](const v1::Sequence& one) {
    return JsonObject(
        {{"name", QuoteJson(one.name())}, {"length", one.length()}, {"md5", QuoteJson(one.md5())}});
  };
  return absl::StrCat("{", GenomeMembers(genome.genome()), ",",
                      JsonMembers({{"sequences", JsonArray(genome.sequences(), sequence)}}), "}");
}

std::string PlanJson(const v1::Plan& plan) {
  const auto search = [](const v1::PlannedSearch& one) {
    return JsonObject(
        {{"order", JsonNumbers(one.order())},
         {"lower", JsonNumbers(one.lower())},
         {"upper", JsonNumbers(one.upper())},
         {"switch_depth", one.has_switch_depth() ? absl::StrCat(one.switch_depth()) : "null"}});
  };
  return JsonObject({{"scheme", QuoteJson(plan.scheme())},
                     {"parts", JsonNumbers(plan.parts())},
                     {"searches", JsonArray(plan.searches(), search)},
                     {"nodes", plan.nodes()},
                     {"cost", plan.cost()}});
}

std::string Json(const v1::ExplainResponse& explanation) {
  return JsonObject({{"genome", QuoteJson(explanation.source().name())},
                     {"k", explanation.k()},
                     {"chosen", PlanJson(explanation.chosen())},
                     {"runners_up", JsonArray(explanation.runners_up(), PlanJson)}});
}

// The reply to a request that has had all its parameters taken. `ask` gets the response, and
// `write_text` writes it as the command line does.
template <typename Response, typename Ask>
absl::StatusOr<Reply> Report(const Request& request, const std::string& format, std::string stem,
                             void (*write_text)(const Response&, Output&), const Ask& ask) {
  if (absl::Status status = request.parameters.Finish(); !status.ok()) return status;
  const auto write = [=](const Client& client, Output& out) {
    const absl::StatusOr<Response> response = ask(client);
    if (!response.ok()) return response.status();
    Output csv = CsvOutput(out);
    if (format == "json") {
      out.Append(Json(*response) + "\n");
    } else {
      write_text(*response, format == "csv" ? csv : out);
    }
    return csv.Flush();
  };
  return Reply{format, std::move(stem), write};
}

absl::Status WriteSequence(const Client& client, const v1::GetSequenceRequest& asked,
                           const std::string& format, Output& out) {
  if (format != "json") return WriteStretch(client, asked, format == "fasta", out);
  out.Append("{" + JsonMembers({{"genome", QuoteJson(asked.genome())},
                                {"sequence", QuoteJson(asked.sequence_name())},
                                {"start", asked.start()},
                                {"letters", "\""}}));
  uint64_t end = asked.start();
  absl::Status status = client.GetSequence(asked, [&](std::string_view letters) {
    end += letters.size();
    out.Append(letters);
    return out.Flush();
  });
  if (status.ok()) out.Append("\"," + JsonMembers({{"end", end}}) + "}\n");
  return status;
}

}  // namespace

absl::StatusOr<Reply> ListGenomes(Request& request) {
  return Report(request, request.parameters.TakeChoice("format", kTableFormats), "genomes",
                client::WriteGenomes, [only = request.gateway.only](const Client& client) {
                  return ListNamed(client, only);
                });
}

absl::StatusOr<Reply> GetGenome(Request& request) {
  return Report(request, request.parameters.TakeChoice("format", kTableFormats), request.name,
                client::WriteSequences,
                [name = request.name](const Client& client) { return client.GetGenome(name); });
}

absl::StatusOr<Reply> Explain(Request& request) {
  const std::optional<std::string> typed = request.parameters.Take("q");
  const std::string format = request.parameters.TakeChoice("format", kExplainFormats);
  const client::Question question = request.parameters.TakeQuestion(client::Task::kExplain);
  if (absl::Status status = request.parameters.Finish(); !status.ok()) return status;
  if (typed.has_value() == (question.length > 0)) {
    return absl::InvalidArgumentError("give either a query with q, or its length");
  }
  v1::ExplainRequest asked;
  asked.set_genome(request.name);
  *asked.mutable_options() = question.options;
  asked.set_length(question.length);
  if (typed) {
    const absl::StatusOr<std::string> letters = LettersOf("q", *typed);
    if (!letters.ok()) return letters.status();
    asked.set_sequence(*letters);
  }
  return Report(request, format, request.name + "-plan", client::WriteExplanation,
                [asked](const Client& client) { return client.Explain(asked); });
}

absl::StatusOr<Reply> GetSequence(Request& request) {
  Parameters& parameters = request.parameters;
  v1::GetSequenceRequest asked;
  asked.set_genome(request.name);
  asked.set_sequence_name(parameters.Take("name").value_or(""));
  asked.set_start(parameters.TakeNumber("start").value_or(0));
  if (const std::optional<uint64_t> end = parameters.TakeNumber("end")) asked.set_end(*end);
  const std::string format = parameters.TakeChoice("format", kSequenceFormats);
  if (absl::Status status = parameters.Finish(); !status.ok()) return status;
  if (asked.sequence_name().empty()) return absl::InvalidArgumentError("give the sequence's name");
  return Reply{format, asked.sequence_name(), [=](const Client& client, Output& out) {
                 return WriteSequence(client, asked, format, out);
               }};
}

}  // namespace nearseq::web
