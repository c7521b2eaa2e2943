#pragma once

#include <memory>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "client/query_batch.h"
#include "engine/seqio/record_reader.h"

namespace nearseq::web {

// The sequences of a request: those of `q`, or else the records of its file. Copies share the place
// in the file. Not thread-safe.
class Input {
 public:
  // Call it first. INVALID_ARGUMENT unless just one of the two is given and can be read.
  absl::Status Open(std::vector<std::string> typed, std::string file, LetterX x);

  // As a client::QuerySource that gives at most `most` at a time.
  absl::Status Fill(size_t most, client::QueryBatch& batch);

  [[nodiscard]] size_t typed_count() const { return typed_.size(); }
  [[nodiscard]] bool fastq() const { return reader_ && reader_->format() == RecordFormat::kFastq; }

 private:
  std::vector<std::string> typed_;
  std::shared_ptr<RecordReader> reader_;
  size_t given_ = 0;
};

}  // namespace nearseq::web
