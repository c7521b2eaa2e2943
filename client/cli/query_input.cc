#include "client/cli/query_input.h"

#include <sys/stat.h>

#include <cerrno>
#include <string>
#include <utility>

#include "absl/strings/str_cat.h"
#include "client/cli/console.h"
#include "client/question/records.h"
#include "engine/seqio/typed_sequence.h"

namespace nearseq::cli {

absl::Status QueryInput::Check() {
  if (arguments_.typed.empty() && arguments_.files.empty()) {
    return absl::InvalidArgumentError("give sequences with -q, or files, or - for standard input");
  }
  bool sized = true;
  for (const std::string& path : arguments_.files) {
    struct stat facts {};
    if (path != "-" && stat(path.c_str(), &facts) != 0) {
      return AsFailure(absl::ErrnoToStatus(errno, path));
    }
    sized = sized && S_ISREG(facts.st_mode);
    total_bytes_ += facts.st_size;
  }
  if (!sized) total_bytes_ = 0;
  return absl::OkStatus();
}

absl::Status QueryInput::Fill(client::QueryBatch& batch) {
  FillTyped(batch);
  while (batch.size() == 0 && (reader_ || next_ < arguments_.files.size())) {
    if (!reader_) {
      absl::StatusOr<RecordReader> opened = RecordReader::Open(arguments_.files[next_++], x_);
      if (!opened.ok()) return AsFailure(opened.status());
      reader_ = *std::move(opened);
    }
    if (absl::Status status = FillFromFile(*reader_, batch); !status.ok()) return status;
  }
  return absl::OkStatus();
}

void QueryInput::FillTyped(client::QueryBatch& batch) {
  while (next_ < arguments_.typed.size() && HasRoom(batch)) {
    const absl::StatusOr<std::string> letters = ParseTypedSequence(arguments_.typed[next_++]);
    batch.Add({.name = absl::StrCat("query", next_),
               .letters = letters.value_or(""),
               .note = std::string(letters.status().message())});
  }
}

absl::Status QueryInput::FillFromFile(RecordReader& reader, client::QueryBatch& batch) {
  Record record;
  while (HasRoom(batch) && reader.Next(record)) batch.Add(client::QueryOf(record));
  fastq_ = reader.format() == RecordFormat::kFastq;
  const uint64_t bytes = earlier_bytes_ + reader.bytes_read();
  marks_.push_back({marks_.back().queries + batch.size(), bytes});
  if (!HasRoom(batch)) return absl::OkStatus();
  const absl::Status status = reader.status();
  earlier_bytes_ = bytes;
  reader_.reset();
  return AsFailure(status);
}

uint64_t QueryInput::Done(uint64_t answered) {
  while (marks_.size() > 1 && marks_[1].queries <= answered) marks_.pop_front();
  if (total_bytes_ == 0) return answered;
  const Mark& last = marks_.front();
  if (marks_.size() == 1) return last.bytes;
  const Mark& next = marks_[1];
  return last.bytes +
         (next.bytes - last.bytes) * (answered - last.queries) / (next.queries - last.queries);
}

}  // namespace nearseq::cli
