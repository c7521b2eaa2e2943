#include "client/exchange.h"

#include <chrono>

#include "client/attempts.h"
#include "client/ledger.h"
#include "grpcpp/channel.h"
#include "grpcpp/generic/generic_stub.h"
#include "proto/transport.h"

namespace nearseq::client {
namespace {

constexpr std::chrono::milliseconds kPollInterval(200);

// One gRPC call, driven by the caller's thread alone.
class Try {
 public:
  Try(const BatchMethod& method, Ledger& ledger, ResultSink& sink)
      : method_(method), ledger_(ledger), sink_(sink) {}

  // The call's own status. It is no verdict if fault() is an error.
  absl::Status Run(grpc::GenericStub& stub, const Attempts& attempts) {
    const auto watch = attempts.Prepare(context_);
    stream_ = stub.PrepareCall(&context_, method_.path, &queue_);
    stream_->StartCall(Begin(writing_));
    stream_->Read(&response_, Begin(reading_));
    while (reading_ || writing_) Wait();
    grpc::Status status;
    stream_->Finish(&status, Begin(finishing_));
    while (finishing_) Wait();
    return FromGrpc(status);
  }

  // What went wrong on this side.
  [[nodiscard]] const absl::Status& fault() const { return fault_; }

 private:
  static void* Begin(bool& operation) {
    operation = true;
    return &operation;
  }

  void Wait() {
    void* tag = nullptr;
    bool ok = false;
    const auto deadline = std::chrono::system_clock::now() + kPollInterval;
    if (queue_.AsyncNext(&tag, &ok, deadline) != grpc::CompletionQueue::GOT_EVENT) {
      if (fault_.ok()) Note(sink_.Poll());
      return;
    }
    *static_cast<bool*>(tag) = false;
    if (!ok) may_write_ = false;
    if (ok && tag == &reading_) Receive();
    if (may_write_ && !writing_) Send();
  }

  void Receive() {
    bytes_.Clear();
    Flatten(response_, bytes_);
    stream_->Read(&response_, Begin(reading_));
    if (fault_.ok()) Note(ledger_.Deliver(bytes_.view(), sink_));
    if (fault_.ok()) Note(sink_.Poll());
  }

  void Send() {
    bytes_.Clear();
    const bool ready = ledger_.NextRequest(bytes_);
    may_write_ = !ledger_.AllSent() && (method_.many_requests || !ready);
    if (ready) {
      const grpc::Slice slice(bytes_.data(), bytes_.size());
      grpc::WriteOptions options;
      if (!may_write_) options.set_last_message();
      stream_->Write(grpc::ByteBuffer(&slice, 1), options, Begin(writing_));
    } else if (!may_write_) {
      stream_->WritesDone(Begin(writing_));
    }
  }

  void Note(const absl::Status& status) {
    if (status.ok()) return;
    fault_ = status;
    may_write_ = false;
    context_.TryCancel();
  }

  const BatchMethod& method_;
  Ledger& ledger_;
  ResultSink& sink_;

  grpc::CompletionQueue queue_;
  grpc::ClientContext context_;
  std::unique_ptr<grpc::GenericClientAsyncReaderWriter> stream_;
  grpc::ByteBuffer response_;
  Buffer bytes_;
  absl::Status fault_;
  bool may_write_ = true;

  // The operations under way. Their addresses are the tags in the queue.
  bool reading_ = false;
  bool writing_ = false;
  bool finishing_ = false;
};

}  // namespace

absl::Status Exchange(const std::shared_ptr<grpc::Channel>& channel, const ClientOptions& options,
                      const BatchMethod& method, const QuerySource& source, ResultSink& sink) {
  grpc::GenericStub stub(channel);
  Attempts attempts(options);
  Ledger ledger(source, method.head);
  do {
    ledger.Rewind();
    const uint64_t before = ledger.delivered();
    Try attempt(method, ledger, sink);
    const absl::Status status = attempt.Run(stub, attempts);
    if (!attempt.fault().ok()) return attempt.fault();
    if (ledger.delivered() > before) attempts.Progressed();
    if (status.ok() && ledger.Awaiting()) {
      return absl::DataLossError("the daemon ended the call without answering every query");
    }
    if (!status.ok() && !attempts.Again(status)) return attempts.Conclude(status);
  } while (!ledger.Settled());
  return ledger.source_status();
}

}  // namespace nearseq::client
