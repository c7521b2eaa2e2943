// The way from a call's requests to its responses: jobs run side by side on the pool, and their
// messages come out in order.
//
// A job works in *steps*, each of which makes at most one message. While a call holds more than its
// budget of unsent bytes, only its first job takes steps, and only when its last message is gone.
// So a client that stops reading holds no worker and a bounded amount of memory.
#pragma once

#include <atomic>
#include <cstddef>
#include <functional>
#include <list>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "server/pool.h"

namespace nearseq::server {

// A message is ended once it has this size. Larger ones would be no faster, and leave the cache.
inline constexpr size_t kMessageBytes = 256 << 10;

class Job;

// What a job can do during a step.
class Step {
 public:
  using Splitter = absl::FunctionRef<void(std::unique_ptr<Job>)>;

  Step(Worker& worker, const std::atomic<bool>& stopped, Splitter split)
      : worker_(worker), stopped_(stopped), split_(split) {}

  [[nodiscard]] const Worker& worker() const { return worker_; }

  // To be polled while computing, also by borrowed workers. True if the step should end at once,
  // keeping what it has: either the call is over, or the job will be given another step.
  [[nodiscard]] bool Interrupted() {
    if (!Worker::Checkpoint()) evicted_ = true;
    return evicted_ || stopped_.load(std::memory_order_relaxed);
  }

  // Hands the later part of the job's work to another job, which can start at once.
  void Split(std::unique_ptr<Job> rest) { split_(std::move(rest)); }

 private:
  friend class Pipeline;

  Worker& worker_;
  const std::atomic<bool>& stopped_;
  Splitter split_;
  std::atomic<bool> evicted_ = false;
};

struct Progress {
  std::string message;  // None if empty. Messages in a row may be sent joined as one.
  bool done = false;
  size_t held_bytes = 0;  // Results that the job keeps for its later steps.
};

// Its steps run one after another, on any thread.
class Job {
 public:
  virtual ~Job() = default;

  // An error ends the call, after the messages before it.
  virtual absl::StatusOr<Progress> Run(Step& step) = 0;

  // Whether the job as it was made is the kind that someone sits and waits for.
  [[nodiscard]] virtual bool small() const = 0;
};

// The bytes that calls hold: each its unsent results, and all together also their requests.
struct BufferBudget {
  size_t per_call = 0;
  size_t total = 0;
  std::atomic<size_t> used = 0;

  [[nodiscard]] bool exhausted() const { return used > total; }
};

// Thread-safe. Must be owned by a shared_ptr, which its tasks share.
class Pipeline : public std::enable_shared_from_this<Pipeline> {
 public:
  // `on_step` is called on a worker after each step, with no lock held. `budget` must outlive this
  // object, and `pool` every call to it.
  Pipeline(Pool& pool, BufferBudget& budget, std::function<void()> on_step);
  ~Pipeline();

  // Whether to read another request now. False once closed.
  [[nodiscard]] bool WantsJob();

  // `request_bytes` count against the budget until the last of the job's messages is taken.
  void Add(std::unique_ptr<Job> job, size_t request_bytes = 0);

  // No job follows; the call is to end with `status` after those added.
  void Close(absl::Status status);

  // Drops all work as soon as it can.
  void Cancel();

  // The next messages if they are ready, together not much above 1 MiB.
  std::vector<std::string> TakeMessages();

  // Whether all that was added has been taken.
  [[nodiscard]] bool Empty();

  // How the call ends, once there will be no more messages.
  [[nodiscard]] std::optional<absl::Status> Outcome();

 private:
  struct Entry {
    std::unique_ptr<Job> job;  // Null once done.
    Lane lane = Lane::kNormal;
    bool running = false;
    bool started = false;
    std::string message;
    size_t held_bytes = 0;
    size_t request_bytes = 0;  // On the last entry of a request.
    absl::Status status;
  };
  using Place = std::list<Entry>::iterator;

  void RunStep(Place entry, Worker& worker);

  // These require the mutex.
  void Schedule();
  void Account(size_t before, size_t after);
  [[nodiscard]] bool OverBudget() const;

  Pool& pool_;
  BufferBudget& budget_;
  const std::function<void()> on_step_;
  std::atomic<bool> stopped_ = false;

  std::mutex mutex_;
  std::list<Entry> entries_;  // In the order of their messages.
  size_t running_ = 0;        // Steps queued or under way.
  size_t unstarted_ = 0;      // Jobs that have not had a step.
  size_t bytes_ = 0;
  std::optional<absl::Status> closed_;
};

}  // namespace nearseq::server
