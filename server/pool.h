// The threads that do all searching. Its goals, in order:
//
// - A small request never waits for long, whatever else is running.
// - Calls that have much to do share the workers evenly. Each queues no more tasks than there are
//   workers and sizes them to a few milliseconds, so first come, first served is enough.
// - A worker without work sleeps.
//
// One costly query cannot be cut into short tasks, so a task that runs on *hosts* waiting ones: at
// a checkpoint it runs one as a *guest* on its own thread. A guest that proves long itself is asked
// to leave, and must then wait for a worker of its own.
#pragma once

#include <array>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <deque>
#include <functional>
#include <memory>
#include <mutex>
#include <thread>
#include <vector>

#include "engine/search/crew.h"

namespace nearseq::server {

using Clock = std::chrono::steady_clock;

enum class Lane : uint8_t {
  kUrgent,  // All that is left of a small request: goes first, and is soon a guest of any task.
  kNormal,  // Presumably short: a guest of tasks that have run for long.
  kLong,    // Known to be long: never a guest.
};

class Pool;

// A running task's view of its thread.
class Worker {
 public:
  // Below Pool::slots(), and shared with no other running task: an index for scratch memory.
  [[nodiscard]] size_t slot() const { return slot_; }

  // How long the task has run, without its guests. Other threads may ask too.
  [[nodiscard]] Clock::duration elapsed() const { return Clock::now() - start_ - lent_.load(); }

  // For any task to call often while computing, with no lock held; may run a guest. False if it is
  // a guest that has stayed too long, and should end now and queue the rest of its work as kLong.
  [[nodiscard]] static bool Checkpoint();

 private:
  friend class Pool;

  Worker(Pool& pool, size_t slot, bool guest) : pool_(pool), slot_(slot), guest_(guest) {}

  void Run(const std::function<void(Worker&)>& task);
  void Host();

  Pool& pool_;
  size_t slot_;
  bool guest_;
  Clock::time_point start_ = Clock::now();
  std::atomic<Clock::duration> lent_{};
};

// Thread-safe.
class Pool final : public Crew {
 public:
  using Task = std::function<void(Worker&)>;

  explicit Pool(size_t threads);

  ~Pool() override { Drain(); }

  // Runs all that is queued and all that this queues, and ends the threads. For the owner alone.
  void Drain();

  void Submit(Lane lane, Task task);

  // For a task whose one query is costly, while workers are idle.
  [[nodiscard]] int Idle() const override;
  void Share(int helpers, absl::FunctionRef<void()> work) override;

  [[nodiscard]] size_t threads() const { return threads_.size(); }
  [[nodiscard]] size_t slots() const { return 2 * threads(); }

  // Tasks that wait, and workers that have one.
  [[nodiscard]] size_t queued() const { return queued_; }
  [[nodiscard]] size_t busy() const { return busy_; }

 private:
  friend class Worker;

  struct Waiting {
    uint64_t ticket;
    Task task;
  };

  void Work(size_t slot);
  Task TakeGuest(bool urgent_only);

  // These require the mutex. NextLane also requires a waiting task.
  Lane NextLane();
  Task Take(Lane lane);
  std::deque<Waiting>& queue(Lane lane) { return queues_[static_cast<size_t>(lane)]; }

  std::mutex mutex_;
  std::condition_variable wake_;
  std::array<std::deque<Waiting>, 3> queues_;
  uint64_t tickets_ = 0;
  int urgent_in_a_row_ = 0;
  bool stopping_ = false;
  std::atomic<size_t> queued_ = 0;
  std::atomic<size_t> busy_ = 0;
  std::vector<std::thread> threads_;
};

// One T for each running task, made from the pool at its first use and then kept.
template <typename T>
class PerWorker {
 public:
  explicit PerWorker(Pool& pool) : pool_(pool), values_(pool.slots()) {}

  T& operator[](const Worker& worker) {
    std::unique_ptr<T>& value = values_[worker.slot()];
    if (!value) value = std::make_unique<T>(pool_);
    return *value;
  }

 private:
  Pool& pool_;
  std::vector<std::unique_ptr<T>> values_;
};

}  // namespace nearseq::server
