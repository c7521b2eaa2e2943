#include "server/pipeline.h"

#include <iterator>
#include <utility>

namespace nearseq::server {
namespace {

constexpr size_t kJoinedBytes = 1 << 20;

// Bounds the requests that are held, and the walk in Schedule, where messages are tiny.
constexpr size_t kMostEntries = 1024;

}  // namespace

Pipeline::Pipeline(Pool& pool, BufferBudget& budget, std::function<void()> on_step)
    : pool_(pool), budget_(budget), on_step_(std::move(on_step)) {}

Pipeline::~Pipeline() {
  budget_.used -= bytes_;
  for (const Entry& entry : entries_) budget_.used -= entry.request_bytes;
}

bool Pipeline::WantsJob() {
  const std::lock_guard lock(mutex_);
  if (closed_) return false;
  return entries_.empty() || (unstarted_ < 2 && !OverBudget());
}

void Pipeline::Add(std::unique_ptr<Job> job, size_t request_bytes) {
  const std::lock_guard lock(mutex_);
  const bool urgent = entries_.empty() && job->small();
  Entry& entry = entries_.emplace_back();
  entry.job = std::move(job);
  entry.request_bytes = request_bytes;
  budget_.used += request_bytes;
  entry.lane = urgent ? Lane::kUrgent : Lane::kNormal;
  ++unstarted_;
  Schedule();
}

void Pipeline::Close(absl::Status status) {
  const std::lock_guard lock(mutex_);
  if (!closed_) closed_ = std::move(status);
}

void Pipeline::Cancel() {
  stopped_ = true;
  Close(absl::CancelledError());
}

std::vector<std::string> Pipeline::TakeMessages() {
  const std::lock_guard lock(mutex_);
  std::vector<std::string> messages;
  size_t bytes = 0;
  while (!entries_.empty() && entries_.front().status.ok()) {
    Entry& first = entries_.front();
    if (!first.message.empty()) {
      if (bytes > 0 && bytes + first.message.size() > kJoinedBytes) break;
      bytes += first.message.size();
      messages.push_back(std::exchange(first.message, {}));
    }
    if (first.job) break;
    budget_.used -= first.request_bytes;
    entries_.pop_front();
  }
  Account(bytes, 0);
  Schedule();
  return messages;
}

bool Pipeline::Empty() {
  const std::lock_guard lock(mutex_);
  return entries_.empty();
}

std::optional<absl::Status> Pipeline::Outcome() {
  const std::lock_guard lock(mutex_);
  if (entries_.empty()) return closed_;
  if (!entries_.front().status.ok()) return entries_.front().status;
  return std::nullopt;
}

void Pipeline::Schedule() {
  if (stopped_) return;
  for (auto entry = entries_.begin(); entry != entries_.end(); ++entry) {
    if (running_ == pool_.threads() || !entry->status.ok()) return;
    if (entry != entries_.begin() && OverBudget()) return;
    if (!entry->job || entry->running || !entry->message.empty()) continue;
    if (!std::exchange(entry->started, true)) --unstarted_;
    entry->running = true;
    ++running_;
    pool_.Submit(entry->lane, [self = shared_from_this(), entry](Worker& worker) {
      self->RunStep(entry, worker);
    });
  }
}

void Pipeline::RunStep(Place entry, Worker& worker) {
  if (stopped_) return;
  const auto split = [&](std::unique_ptr<Job> rest) {
    const std::lock_guard lock(mutex_);
    Entry& later = *entries_.emplace(std::next(entry));
    later.job = std::move(rest);
    later.request_bytes = std::exchange(entry->request_bytes, 0);
    ++unstarted_;
    Schedule();
  };
  Step step(worker, stopped_, split);
  absl::StatusOr<Progress> progress = entry->job->Run(step);
  std::unique_ptr<Job> ended;  // Freed without the lock, and after the message is on its way.
  {
    const std::lock_guard lock(mutex_);
    entry->running = false;
    --running_;
    entry->lane = step.evicted_ ? Lane::kLong : Lane::kNormal;
    entry->status = progress.status();
    if (!progress.ok() || progress->done) ended = std::move(entry->job);
    if (progress.ok()) {
      const size_t held = progress->done ? 0 : progress->held_bytes;
      Account(std::exchange(entry->held_bytes, held), held + progress->message.size());
      entry->message = std::move(progress->message);
    }
    Schedule();
  }
  on_step_();
}

void Pipeline::Account(size_t before, size_t after) {
  bytes_ += after - before;
  budget_.used += after - before;
}

bool Pipeline::OverBudget() const {
  return bytes_ > budget_.per_call || entries_.size() > kMostEntries || budget_.exhausted();
}

}  // namespace nearseq::server
