#include "server/call.h"

#include <pthread.h>

#include <latch>
#include <memory>
#include <mutex>
#include <unordered_set>
#include <utility>

#include "proto/transport.h"
#include "server/call_record.h"
#include "server/handlers.h"

namespace nearseq::server {
namespace {

// Calls that each network thread is ready to accept at once.
constexpr int kAcceptedAhead = 16;

constexpr std::chrono::seconds kSweepInterval(1);

// Messages side by side parse as one whose repeated fields run on.
grpc::ByteBuffer Join(std::vector<std::string> messages) {
  std::vector<grpc::Slice> slices;
  slices.reserve(messages.size());
  for (std::string& message : messages) {
    auto* const owned = new std::string(std::move(message));
    slices.emplace_back(
        owned->data(), owned->size(), [](void* text) { delete static_cast<std::string*>(text); },
        owned);
  }
  return {slices.data(), slices.size()};
}

class Call;

}  // namespace

// What a network thread's calls share. Only `all_ended` is for other threads.
struct NetworkThread::Desk {
  Desk(const CallEnvironment& shared, grpc::ServerCompletionQueue& own)
      : environment(shared), queue(own) {}

  // Each call that is accepted awaits another, so none is left only once the server has stopped.
  void EndCall() {
    if (--unended == 0) all_ended.count_down();
  }

  const CallEnvironment& environment;
  grpc::ServerCompletionQueue& queue;
  std::unordered_set<Call*> open_calls;
  size_t unended = 0;  // Calls, also awaited ones, that may yet start an operation.
  std::latch all_ended{1};
};

namespace {

using Desk = NetworkThread::Desk;

// An operation under way, which keeps its call alive. It is the tag in the completion queue.
struct Operation {
  void (Call::*on_completion)(bool ok);
  std::shared_ptr<Call> call;
};

class Call : public std::enable_shared_from_this<Call> {
 public:
  explicit Call(Desk& desk) : desk_(desk), environment_(desk.environment) {}

  // Waits for a client to call.
  void Await() {
    ++desk_.unended;
    context_.AsyncNotifyWhenDone(Begin(done_));
    environment_.service.RequestCall(&context_, &stream_, &desk_.queue, &desk_.queue,
                                     Begin(accept_));
  }

  // Cancels the call if it has waited too long for its client, since it holds a place and memory.
  void CancelIfIdle(Clock::time_point now) {
    const std::chrono::duration<double> allowed(environment_.context.limits.max_idle_seconds);
    const std::lock_guard lock(mutex_);
    const bool waits = over_ || writing_ || pipeline_->Empty();
    if (waits && now - last_operation_ > allowed) context_.TryCancel();
  }

 private:
  void* Begin(Operation& operation) {
    last_operation_ = Clock::now();
    operation.call = shared_from_this();
    return &operation;
  }

  void OnAccept(bool ok) {
    if (!ok) {
      done_.call.reset();  // The server is stopping, and this call never began.
      return desk_.EndCall();
    }
    Start();
    std::make_shared<Call>(desk_)->Await();
  }

  void Start() {
    start_ = Clock::now();
    const std::lock_guard lock(mutex_);
    if (over_) return;
    if (const absl::Status status = Admit(); !status.ok()) return Finish(status);
    desk_.open_calls.insert(this);
    handler_ = method_->make_handler(environment_.context);
    pipeline_ = std::make_shared<Pipeline>(environment_.pool, environment_.budget,
                                           [weak = weak_from_this()] {
                                             if (const std::shared_ptr<Call> call = weak.lock())
                                               call->OnStep();
                                           });
    Advance();
  }

  absl::Status Admit() {
    method_ = FindMethod(context_.method());
    if (method_ == nullptr) return absl::UnimplementedError("no such method");
    const absl::Status status = environment_.gate.Check(context_);
    return status.ok() ? environment_.gate.Enter() : status;
  }

  // Only the network thread uses the handler and the request, so they need no lock.
  void OnRead(bool ok) {
    if (ok) {
      Buffer request;
      Flatten(request_, request);
      const size_t bytes = request.size();
      absl::StatusOr<std::unique_ptr<Job>> job = handler_(std::move(request));
      const absl::Status status = job.status();
      if (status.ok()) pipeline_->Add(*std::move(job), bytes);
      if (!status.ok() || !method_->many_requests) pipeline_->Close(status);
    } else {
      pipeline_->Close(method_->many_requests ? absl::OkStatus()
                                              : absl::InvalidArgumentError("no request was sent"));
    }
    const std::lock_guard lock(mutex_);
    reading_ = false;
    Advance();
  }

  void OnWrite(bool ok) {
    const std::lock_guard lock(mutex_);
    writing_ = !ok;  // After a failure nothing more is written, and OnDone follows.
    Advance();
  }

  void OnStep() {
    const std::lock_guard lock(mutex_);
    Advance();
  }

  void OnFinish(bool /*ok*/) {}

  // The call has ended, by Finish, cancellation or its deadline.
  void OnDone(bool /*ok*/) {
    const std::lock_guard lock(mutex_);
    over_ = true;
    desk_.EndCall();
    RecordCall(environment_.context.metrics, context_,
               method_ == nullptr ? "unknown" : method_->name(), FinalCode(), start_);
    if (!pipeline_) return;
    desk_.open_calls.erase(this);
    pipeline_->Cancel();
    environment_.gate.Leave();
  }

  // Starts whatever operations are due. This and the rest require the mutex.
  void Advance() {
    if (over_) return;
    if (!writing_) WriteNext();
    if (!over_ && !reading_ && pipeline_->WantsJob()) {
      reading_ = true;
      stream_.Read(&request_, Begin(read_));
    }
  }

  void WriteNext() {
    std::vector<std::string> messages = pipeline_->TakeMessages();
    const std::optional<absl::Status> outcome = pipeline_->Outcome();
    if (messages.empty()) {
      if (outcome) Finish(*outcome);
    } else if (outcome && outcome->ok()) {
      over_ = true;
      stream_.WriteAndFinish(Join(std::move(messages)), {}, grpc::Status::OK, Begin(finish_));
    } else {
      writing_ = true;
      stream_.Write(Join(std::move(messages)), Begin(write_));
    }
  }

  void Finish(const absl::Status& status) {
    over_ = true;
    code_ = status.code();
    stream_.Finish(ToGrpc(status), Begin(finish_));
  }

  // To a read, cancellation looks like the end of the requests, so only now is OK known to be true.
  [[nodiscard]] absl::StatusCode FinalCode() const {
    if (code_ != absl::StatusCode::kOk || !context_.IsCancelled()) return code_;
    // The client's timer may run out a moment before ours.
    const auto soon = std::chrono::system_clock::now() + std::chrono::milliseconds(20);
    return context_.deadline() <= soon ? absl::StatusCode::kDeadlineExceeded
                                       : absl::StatusCode::kCancelled;
  }

  Desk& desk_;
  const CallEnvironment& environment_;
  grpc::GenericServerContext context_;
  grpc::GenericServerAsyncReaderWriter stream_{&context_};
  Operation accept_ = {&Call::OnAccept, nullptr};
  Operation read_ = {&Call::OnRead, nullptr};
  Operation write_ = {&Call::OnWrite, nullptr};
  Operation finish_ = {&Call::OnFinish, nullptr};
  Operation done_ = {&Call::OnDone, nullptr};

  const Method* method_ = nullptr;
  Clock::time_point start_ = Clock::now();
  Handler handler_;
  grpc::ByteBuffer request_;
  std::shared_ptr<Pipeline> pipeline_;  // Set if the call was let in.

  std::mutex mutex_;
  Clock::time_point last_operation_;
  absl::StatusCode code_ = absl::StatusCode::kOk;
  bool reading_ = false;
  bool writing_ = false;
  bool over_ = false;  // No operation may start.
};

}  // namespace

NetworkThread::NetworkThread(const CallEnvironment& environment, grpc::ServerCompletionQueue& queue)
    : desk_(std::make_unique<Desk>(environment, queue)) {
  for (int i = 0; i < kAcceptedAhead; ++i) std::make_shared<Call>(*desk_)->Await();
  thread_ = std::thread([this] { Run(); });
}

// A server's Shutdown does not wait until its calls have learnt of their end, and gRPC aborts if
// one starts an operation on a queue that is shut down.
NetworkThread::~NetworkThread() {
  desk_->all_ended.wait();
  desk_->queue.Shutdown();
  thread_.join();
}

void NetworkThread::Run() {
  pthread_setname_np(pthread_self(), "nearseq-network");
  Clock::time_point swept = Clock::now();
  while (true) {
    void* tag = nullptr;
    bool ok = false;
    const auto event =
        desk_->queue.AsyncNext(&tag, &ok, std::chrono::system_clock::now() + kSweepInterval);
    if (event == grpc::CompletionQueue::SHUTDOWN) return;
    if (event == grpc::CompletionQueue::GOT_EVENT) {
      Operation& operation = *static_cast<Operation*>(tag);
      const std::shared_ptr<Call> call = std::move(operation.call);
      (call.get()->*operation.on_completion)(ok);
    }
    if (Clock::now() - swept < kSweepInterval) continue;
    swept = Clock::now();
    for (Call* const call : desk_->open_calls) call->CancelIfIdle(swept);
  }
}

}  // namespace nearseq::server
