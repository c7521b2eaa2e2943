#pragma once

#include <cstdint>
#include <deque>
#include <optional>

#include "absl/status/status.h"
#include "client/cli/arguments.h"
#include "client/query_batch.h"
#include "engine/seqio/record_reader.h"

namespace nearseq::cli {

// The queries of -q or of the files, batch by batch. One that is not DNA has no letters, and the
// cause as its note. Not thread-safe.
class QueryInput {
 public:
  // `arguments` must outlive it.
  QueryInput(const Arguments& arguments, LetterX x) : arguments_(arguments), x_(x) {}

  // Fails unless there is something to read and every file is there. Call it first.
  absl::Status Check();

  // A client::QuerySource. A batch comes from one file.
  absl::Status Fill(client::QueryBatch& batch);

  // Whether the last batch was FASTQ.
  [[nodiscard]] bool fastq() const { return fastq_; }

  // For a progress bar: the files' bytes, or 0 if that is not known; and how many of those, or else
  // how many queries, are done when `answered` queries are. `answered` must not fall.
  [[nodiscard]] uint64_t total() const { return total_bytes_; }
  uint64_t Done(uint64_t answered);

 private:
  struct Mark {
    uint64_t queries;
    uint64_t bytes;
  };

  [[nodiscard]] bool HasRoom(const client::QueryBatch& batch) const {
    return !batch.full() && batch.size() < arguments_.question.batch_size;
  }
  void FillTyped(client::QueryBatch& batch);
  absl::Status FillFromFile(RecordReader& reader, client::QueryBatch& batch);

  const Arguments& arguments_;
  LetterX x_;
  size_t next_ = 0;  // The next typed query or file.
  std::optional<RecordReader> reader_;
  bool fastq_ = false;

  uint64_t total_bytes_ = 0;
  uint64_t earlier_bytes_ = 0;         // Of the files that are done.
  std::deque<Mark> marks_ = {{0, 0}};  // After each batch, from the last that is answered on.
};

}  // namespace nearseq::cli
