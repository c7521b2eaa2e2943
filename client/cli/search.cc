// The commands that send records and print hits: search and lookup.
#include <unistd.h>

#include <memory>
#include <optional>
#include <utility>

#include "client/cli/commands.h"
#include "client/cli/console.h"
#include "client/cli/query_input.h"
#include "client/cli/verdict.h"
#include "client/question/calls.h"
#include "client/question/records.h"

namespace nearseq::cli {
namespace {

using client::Outline;
using client::Query;
using client::Summary;

// Results go to the format's writer, and what is amiss with them to the verdict.
class Printer final : public client::ResultSink {
 public:
  // Records of up to `skipped_length` letters, if set, are skipped rather than refused.
  Printer(const Arguments& arguments, client::WriterOptions options, QueryInput& input,
          std::optional<uint32_t> skipped_length)
      : writer_(MakeWriter(arguments.format, std::move(options), out_)),
        input_(input),
        verdict_(input.total()),
        skipped_length_(skipped_length),
        stats_(arguments.question.stats) {}

  void OnHit(const Query& query, const Outline& outline, const client::Hit& hit) override {
    Touch();
    writer_->OnHit(query, outline, hit);
  }

  void OnSummary(const Query& query, const Outline& outline, const Summary& summary) override {
    Touch();
    if (skipped_length_ && IsTooShort(query, summary, *skipped_length_)) {
      verdict_.Skip();
      writer_->OnSummary(query, outline, Summary());
    } else if (query.note.empty()) {
      Pass(query, outline, summary);
    } else {
      Pass(query, outline, RefusalOf(query));
    }
  }

  absl::Status Poll() override {
    // Not even a header is written before there is a result, so that a failed call prints nothing.
    absl::Status status = begun_ ? writer_->Poll() : absl::OkStatus();
    verdict_.bar().Update(input_.Done(verdict_.seen()));
    touched_ = false;
    return status;
  }

  int Close(absl::Status status) {
    if (begun_ || status.ok()) status.Update(out_.Flush());
    return verdict_.Close(status, stats_);
  }

 private:
  // Rows are about to be written.
  void Touch() {
    if (std::exchange(touched_, true)) return;
    begun_ = true;
    if (shares_terminal_) verdict_.bar().Erase();
  }

  void Pass(const Query& query, const Outline& outline, const Summary& summary) {
    writer_->OnSummary(query, outline, summary);
    verdict_.Add(query.name, outline, summary);
  }

  client::Output out_ = StandardOutput();
  std::unique_ptr<client::ResultSink> writer_;
  QueryInput& input_;
  Verdict verdict_;
  std::optional<uint32_t> skipped_length_;
  bool stats_;
  bool shares_terminal_ = isatty(STDOUT_FILENO) != 0;
  bool begun_ = false;
  bool touched_ = false;
};

client::WriterOptions WriterOptionsOf(const Arguments& arguments) {
  client::WriterOptions options = WriterOptionsOf(arguments.question);
  options.color = arguments.color;
  options.version = NEARSEQ_VERSION;
  options.command_line = arguments.command_line;
  return options;
}

}  // namespace

int Search(const Arguments& arguments, const client::Client& client) {
  v1::SearchRequest request;
  request.set_genome(arguments.where.name);
  *request.mutable_options() = arguments.question.options;
  client::WriterOptions options = WriterOptionsOf(arguments);
  QueryInput input(arguments, LetterX::kRefused);
  absl::Status status = CheckFormat(arguments.format, options);
  status.Update(input.Check());
  if (status.ok() && arguments.format == client::Format::kSam) {
    status = AddSamSequences(client, request, options);
  }
  if (!status.ok()) return Fail(status);

  std::optional<uint32_t> skipped_length;
  if (arguments.typed.empty()) skipped_length = arguments.question.options.k();
  Printer printer(arguments, std::move(options), input, skipped_length);
  const auto source = [&](client::QueryBatch& batch) {
    absl::Status filled = input.Fill(batch);
    request.mutable_options()->set_ambiguous(AmbiguousOf(arguments.question, input.fastq()));
    return filled;
  };
  return printer.Close(client.Search(request, source, printer));
}

int Lookup(const Arguments& arguments, const client::Client& client) {
  v1::LookupRequest request;
  request.set_dictionary(arguments.where.name);
  *request.mutable_options() = LookupOptionsOf(arguments.question);
  client::WriterOptions options = WriterOptionsOf(arguments);
  options.lookup = true;
  QueryInput input(arguments, LetterX::kUnknownBase);
  absl::Status status = CheckFormat(arguments.format, options);
  status.Update(input.Check());
  if (!status.ok()) return Fail(status);

  Printer printer(arguments, std::move(options), input, std::nullopt);
  const auto source = [&](client::QueryBatch& batch) { return input.Fill(batch); };
  return printer.Close(client.Lookup(request, source, printer));
}

}  // namespace nearseq::cli
