#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "client/client.h"
#include "proto/buffer.h"

namespace nearseq::client {

// Keeps each query from when it is read until its summary is delivered, and so knows where a new
// call must go on after one has broken off. It knows nothing of gRPC. Not thread-safe.
class Ledger {
 public:
  // Both must outlive it. `head` gives a request without queries, and is asked after each batch.
  Ledger(const QuerySource& source, const std::function<std::string()>& head)
      : source_(source), head_(head) {}

  // A call begins, to which nothing has been sent.
  void Rewind();

  // Appends the call's next request to `out`. False if there is none, or none until more has been
  // answered. Where the source gives nothing there is still one, so that the options are checked.
  bool NextRequest(Buffer& out);

  // Hands on what is new in a response. DATA_LOSS if it is not what must come next.
  absl::Status Deliver(std::string_view response, ResultSink& sink);

  [[nodiscard]] bool AllSent() const { return exhausted_ && sent_ == batches_.size(); }
  [[nodiscard]] bool Awaiting() const { return sent_ > 0; }

  // Whether all is answered; it may ask the source to find out.
  [[nodiscard]] bool Settled();

  // Grows with each hit and summary.
  [[nodiscard]] uint64_t delivered() const { return delivered_; }
  [[nodiscard]] const absl::Status& source_status() const { return source_status_; }

 private:
  struct Batch {
    std::string head;
    QueryBatch queries;
  };

  void Fill();
  bool DeliverPiece(std::string_view bytes, ResultSink& sink);
  bool NoteSource(std::string_view source);
  void DropAnswered();

  const QuerySource& source_;
  const std::function<std::string()>& head_;
  absl::Status source_status_;
  bool exhausted_ = false;
  bool begun_ = false;

  std::deque<Batch> batches_;
  QueryBatch spare_;
  size_t sent_ = 0;      // Batches that this call has been sent.
  size_t answered_ = 0;  // Queries of the first batch.
  uint64_t index_ = 0;   // This call's number for the next query to be answered.

  // Of that query's hits: how many there are, how many were delivered, how many this call has sent.
  uint64_t total_hits_ = 0;
  uint64_t delivered_hits_ = 0;
  uint64_t received_hits_ = 0;

  uint64_t delivered_ = 0;
  std::string source_name_;
  std::string fingerprint_;
  std::vector<std::string_view> hits_;
  std::vector<uint64_t> counts_;
};

}  // namespace nearseq::client
