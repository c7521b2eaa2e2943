// The routes that send sequences and stream hits: search and lookup.
#include <memory>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "client/question/calls.h"
#include "client/question/records.h"
#include "client/web/answer.h"
#include "client/web/input.h"
#include "client/web/routes.h"

namespace nearseq::web {
namespace {

using client::Format;
using client::Outline;
using client::Query;
using client::Summary;

// A search or a lookup, checked and ready to run.
struct Job {
  std::string format;
  client::Question question;
  client::WriterOptions writing;
  Input input;
};

// The gateway's own two formats are made from the rows of another.
Format RowFormat(const std::string& format) {
  for (const auto& [name, rows] : client::NamedFormats()) {
    if (name == format) return rows;
  }
  return format == "json" ? Format::kJsonl : Format::kTsv;
}

absl::StatusOr<Job> ReadJob(Request& request, client::Task task) {
  const bool lookup = task == client::Task::kLookup;
  Parameters& parameters = request.parameters;
  Job job;
  std::vector<std::string> typed = parameters.TakeAll("q");
  job.format = parameters.TakeChoice("format", lookup ? kLookupFormats : kSearchFormats);
  job.question = parameters.TakeQuestion(task);
  job.writing = WriterOptionsOf(job.question);
  job.writing.color = parameters.TakeChoice("color", "auto|always|never") == "always";
  job.writing.lookup = lookup;
  job.writing.version = request.gateway.version;
  job.writing.command_line = request.target;
  absl::Status status = parameters.Finish();
  if (status.ok()) status = CheckFormat(RowFormat(job.format), job.writing);
  if (status.ok()) {
    status = job.input.Open(std::move(typed), std::move(request.file),
                            lookup ? LetterX::kUnknownBase : LetterX::kRefused);
  }
  if (!status.ok()) return status;
  return job;
}

// Hits go to the format's writer, and all else to the answer.
class Printer final : public client::ResultSink {
 public:
  Printer(const Job& job, Answer::Terms terms, const std::string& source, client::Output& out)
      : job_(job),
        answer_(job.format, terms, source, out),
        writer_(MakeWriter(RowFormat(job.format), job.writing, answer_.rows())) {}

  void OnHit(const Query& query, const Outline& outline, const client::Hit& hit) override {
    answer_.BeginRow(query.name);
    writer_->OnHit(query, outline, hit);
  }

  void OnSummary(const Query& query, const Outline& outline, const Summary& sent) override {
    const bool from_file = job_.input.typed_count() == 0;
    if (from_file && !job_.writing.lookup && IsTooShort(query, sent, job_.question.options.k())) {
      answer_.Skip();
      return writer_->OnSummary(query, outline, Summary());
    }
    const Summary summary = query.note.empty() ? sent : RefusalOf(query);
    if (!summary.status.ok() && job_.input.typed_count() == 1) {
      refusal_ = absl::InvalidArgumentError(absl::StrCat("q: ", summary.status.message()));
      return;
    }
    if (job_.format != "json") writer_->OnSummary(query, outline, summary);
    answer_.EndQuery(job_.writing.lookup ? Query{.name = query.name} : query, outline, summary);
  }

  absl::Status Poll() override { return answer_.Flush(); }

  absl::Status Close(const absl::Status& status) {
    return answer_.Close(status.ok() ? refusal_ : status, job_.question.stats);
  }

 private:
  const Job& job_;
  Answer answer_;
  std::unique_ptr<client::ResultSink> writer_;
  absl::Status refusal_;  // Of a lone `q`, which is a bad value like any other.
};

}  // namespace

absl::StatusOr<Reply> Search(Request& request) {
  const absl::StatusOr<Job> read = ReadJob(request, client::Task::kSearch);
  if (!read.ok()) return read.status();
  auto write = [job = *read, name = request.name](const client::Client& client,
                                                  client::Output& out) mutable {
    v1::SearchRequest asked;
    asked.set_genome(name);
    *asked.mutable_options() = job.question.options;
    if (job.format == "sam") {
      absl::Status status = AddSamSequences(client, asked, job.writing);
      if (!status.ok()) return status;
    }
    Printer printer(job, {"genome", "query", "hits"}, name, out);
    const auto source = [&](client::QueryBatch& batch) {
      asked.mutable_options()->set_ambiguous(AmbiguousOf(job.question, job.input.fastq()));
      return job.input.Fill(job.question.batch_size, batch);
    };
    return printer.Close(client.Search(asked, source, printer));
  };
  return Reply{read->format, request.name + "-hits", std::move(write)};
}

absl::StatusOr<Reply> Lookup(Request& request) {
  const absl::StatusOr<Job> read = ReadJob(request, client::Task::kLookup);
  if (!read.ok()) return read.status();
  auto write = [job = *read, name = request.name](const client::Client& client,
                                                  client::Output& out) mutable {
    v1::LookupRequest asked;
    asked.set_dictionary(name);
    *asked.mutable_options() = LookupOptionsOf(job.question);
    Printer printer(job, {"dictionary", "sequence", "hits"}, name, out);
    const auto source = [&](client::QueryBatch& batch) {
      return job.input.Fill(job.question.batch_size, batch);
    };
    return printer.Close(client.Lookup(asked, source, printer));
  };
  return Reply{read->format, request.name + "-hits", std::move(write)};
}

}  // namespace nearseq::web
