// The routes that send sequences and stream rows: search, lookup and amplify.
#include <memory>
#include <utility>
#include <vector>

#include "client/format/reports.h"
#include "client/question/calls.h"
#include "client/web/answer.h"
#include "client/web/json.h"
#include "client/web/routes.h"
#include "engine/seqio/primer_table.h"
#include "engine/seqio/record_reader.h"

namespace nearseq::web {
namespace {

using client::Format;
using client::Outline;
using client::Query;
using client::Summary;

constexpr const char* kBodyName = "the input";

// The sequences of `q`, or else the records of the file.
struct Input {
  std::vector<std::string> typed;
  std::shared_ptr<RecordReader> reader;
  size_t given = 0;

  // As a client::QuerySource. A record that is not DNA has no letters, and the cause as its note.
  absl::Status Fill(size_t most, client::QueryBatch& batch) {
    for (Record record; !batch.full() && batch.size() < most; ++given) {
      if (given < typed.size()) {
        batch.Add({.name = absl::StrCat("query", given + 1), .letters = typed[given]});
      } else if (reader && reader->Next(record)) {
        batch.Add(
            {record.name, record.letters, record.qualities, std::string(record.status.message())});
      } else if (given == 0 && reader->status().ok()) {
        return absl::InvalidArgumentError("the input holds no sequence");
      } else {
        return reader ? reader->status() : absl::OkStatus();
      }
    }
    return absl::OkStatus();
  }

  [[nodiscard]] bool fastq() const { return reader && reader->format() == RecordFormat::kFastq; }
};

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

absl::Status OpenInput(Request& request, LetterX x, Input& input) {
  if (input.typed.empty() == request.file.empty()) {
    return absl::InvalidArgumentError("give sequences either with q, or as the body of a POST");
  }
  for (std::string& typed : input.typed) {
    const absl::StatusOr<std::string> letters = LettersOf("q", typed);
    if (!letters.ok()) return letters.status();
    typed = *letters;
  }
  if (request.file.empty()) return absl::OkStatus();
  absl::StatusOr<RecordReader> reader =
      RecordReader::FromMemory(std::move(request.file), kBodyName, x);
  if (!reader.ok()) return reader.status();
  input.reader = std::make_shared<RecordReader>(*std::move(reader));
  return absl::OkStatus();
}

absl::StatusOr<Job> ReadJob(Request& request, client::Task task) {
  const bool lookup = task == client::Task::kLookup;
  Parameters& parameters = request.parameters;
  Job job;
  job.input.typed = parameters.TakeAll("q");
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
    status = OpenInput(request, lookup ? LetterX::kUnknownBase : LetterX::kRefused, job.input);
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
    Summary summary = sent;
    if (!query.note.empty()) {
      summary = Summary();
      summary.status = absl::InvalidArgumentError(std::string(query.note));
    }
    if (!summary.status.ok() && job_.input.typed.size() == 1) {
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

absl::StatusOr<std::vector<PrimerRow>> ReadPairs(Request& request) {
  const std::optional<std::string> forward = request.parameters.Take("forward");
  const std::optional<std::string> reverse = request.parameters.Take("reverse");
  if (absl::Status status = request.parameters.Finish(); !status.ok()) return status;
  if (!forward && !reverse && !request.file.empty()) {
    return ParsePrimerTable(std::move(request.file), kBodyName);
  }
  if (!forward || !reverse || !request.file.empty()) {
    return absl::InvalidArgumentError(
        "give either forward and reverse, or a table of pairs as the body of a POST");
  }
  const absl::StatusOr<std::string> one = LettersOf("forward", *forward);
  const absl::StatusOr<std::string> other = LettersOf("reverse", *reverse);
  if (!one.ok() || !other.ok()) return one.ok() ? other.status() : one.status();
  return std::vector<PrimerRow>{{"pair1", *one, *other}};
}

std::string ProductJson(const std::string& pair, const v1::Product& product) {
  const auto primer = [](v1::Primer which) { return QuoteJson(client::PrimerName(which)); };
  return JsonObject({{"pair", QuoteJson(pair)},
                     {"sequence", QuoteJson(product.sequence_name())},
                     {"start", product.start()},
                     {"end", product.end()},
                     {"length", product.end() - product.start()},
                     {"left_primer", primer(product.left_primer())},
                     {"right_primer", primer(product.right_primer())},
                     {"left_distance", product.left_distance()},
                     {"right_distance", product.right_distance()}});
}

absl::Status WritePiece(const v1::PairResult& piece, bool json, Answer& answer) {
  for (const v1::Product& product : piece.products()) {
    answer.BeginRow(piece.pair_name());
    if (json) answer.rows().Append(ProductJson(piece.pair_name(), product) + "\n");
  }
  if (!json) client::WriteProducts(piece, answer.rows());
  if (piece.has_summary()) {
    answer.EndQuery({.name = piece.pair_name()}, client::OutlineOf(piece),
                    client::SummaryOf(piece));
  }
  return answer.Flush();
}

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

absl::StatusOr<Reply> Amplify(Request& request) {
  const std::string format = request.parameters.TakeChoice("format", kTableFormats);
  const client::Question question = request.parameters.TakeQuestion(client::Task::kAmplify);
  const bool typed = request.file.empty();
  absl::StatusOr<std::vector<PrimerRow>> rows = ReadPairs(request);
  if (!rows.ok()) return rows.status();
  auto write = [=, rows = *std::move(rows), name = request.name](const client::Client& client,
                                                                 client::Output& out) {
    v1::AmplifyRequest asked;
    asked.set_genome(name);
    *asked.mutable_options() = AmplifyOptionsOf(question);
    Answer answer(format, {"genome", "pair", "products"}, name, out);
    if (format != "json") client::WriteProductHeader(answer.rows());
    const auto print = [&](const v1::PairResult& piece) {
      if (typed && piece.summary().has_error()) return client::SummaryOf(piece).status;
      return WritePiece(piece, format == "json", answer);
    };
    return answer.Close(AmplifyRows(client, asked, rows, print), question.stats);
  };
  return Reply{format, request.name + "-products", std::move(write)};
}

}  // namespace nearseq::web
