#include "server/pool.h"

#include <pthread.h>

#include <algorithm>
#include <utility>

namespace nearseq::server {
namespace {

using std::chrono_literals::operator""ms;
using std::chrono_literals::operator""us;

constexpr Clock::duration kHostsUrgentAfter = 300us;
constexpr Clock::duration kHostsNormalAfter = 20ms;
constexpr Clock::duration kLongestVisit = 15ms;

// So that a flood of small requests cannot starve the others.
constexpr int kMostUrgentInARow = 32;

thread_local Worker* current = nullptr;

// The runs of one shared piece of work.
struct Shift {
  std::mutex mutex;
  std::condition_variable ended;
  int running = 0;
  bool closed = false;  // The work is done, and its function may be gone.
};

}  // namespace

bool Worker::Checkpoint() {
  if (current->guest_) return current->elapsed() < kLongestVisit;
  current->Host();
  return true;
}

void Worker::Run(const Pool::Task& task) {
  Worker* const host = std::exchange(current, this);
  task(*this);
  current = host;
}

void Worker::Host() {
  if (pool_.queued() == 0 || pool_.busy() < pool_.threads()) return;
  const Clock::duration own = elapsed();
  if (own < kHostsUrgentAfter || lent_.load() > own) return;  // A host keeps half of its time.
  if (const Pool::Task task = pool_.TakeGuest(/*urgent_only=*/own < kHostsNormalAfter)) {
    Worker guest(pool_, slot_ + 1, /*guest=*/true);
    guest.Run(task);
    lent_ = lent_.load() + guest.elapsed();
  }
}

Pool::Pool(size_t threads) {
  threads_.reserve(threads);
  for (size_t i = 0; i < threads; ++i) threads_.emplace_back([this, i] { Work(2 * i); });
}

void Pool::Drain() {
  {
    const std::lock_guard lock(mutex_);
    stopping_ = true;
  }
  wake_.notify_all();
  for (std::thread& thread : threads_) {
    if (thread.joinable()) thread.join();
  }
}

void Pool::Submit(Lane lane, Task task) {
  {
    const std::lock_guard lock(mutex_);
    queue(lane).push_back({tickets_++, std::move(task)});
    ++queued_;
  }
  wake_.notify_one();
}

int Pool::Idle() const {
  const size_t taken = busy_ + queued_;
  return taken < threads() ? static_cast<int>(threads() - taken) : 0;
}

void Pool::Share(int helpers, absl::FunctionRef<void()> work) {
  const auto shift = std::make_shared<Shift>();
  for (int i = std::min(helpers, Idle()); i > 0; --i) {
    Submit(Lane::kLong, [shift, work](Worker& /*worker*/) {
      std::unique_lock lock(shift->mutex);
      if (shift->closed) return;
      ++shift->running;
      lock.unlock();
      work();
      lock.lock();
      if (--shift->running == 0) shift->ended.notify_one();
    });
  }
  work();
  std::unique_lock lock(shift->mutex);
  shift->closed = true;
  shift->ended.wait(lock, [&] { return shift->running == 0; });
}

void Pool::Work(size_t slot) {
  pthread_setname_np(pthread_self(), "nearseq-worker");
  std::unique_lock lock(mutex_);
  while (true) {
    wake_.wait(lock, [this] { return queued_ > 0 || stopping_; });
    if (queued_ == 0) return;
    Task task = Take(NextLane());
    ++busy_;
    lock.unlock();
    Worker(*this, slot, /*guest=*/false).Run(task);
    task = nullptr;  // What it holds is freed without the lock.
    lock.lock();
    --busy_;
  }
}

Pool::Task Pool::TakeGuest(bool urgent_only) {
  const std::lock_guard lock(mutex_);
  if (!queue(Lane::kUrgent).empty()) return Take(Lane::kUrgent);
  if (!urgent_only && !queue(Lane::kNormal).empty()) return Take(Lane::kNormal);
  return nullptr;
}

Lane Pool::NextLane() {
  const auto& normal = queue(Lane::kNormal);
  const auto& slow = queue(Lane::kLong);
  if (normal.empty() && slow.empty()) return Lane::kUrgent;
  if (!queue(Lane::kUrgent).empty() && ++urgent_in_a_row_ <= kMostUrgentInARow) {
    return Lane::kUrgent;
  }
  urgent_in_a_row_ = 0;
  const bool normal_is_older =
      slow.empty() || (!normal.empty() && normal.front().ticket < slow.front().ticket);
  return normal_is_older ? Lane::kNormal : Lane::kLong;
}

Pool::Task Pool::Take(Lane lane) {
  Task task = std::move(queue(lane).front().task);
  queue(lane).pop_front();
  --queued_;
  return task;
}

}  // namespace nearseq::server
