// The job of answering a request's *items*: queries, primer pairs or texts.
//
// A request is one job at first. Its first step keeps a few milliseconds' worth of items and splits
// off the rest, which does the same on the next worker. Results that do not fit in a step's message
// are held in the engine's compact form, and written out by later steps as the client reads.
//
// A Batch is an immutable, checked request, and has:
//   Result                    all that is found for one item; movable
//   static Bytes(result)      its memory
//   options                   its CheckedOptions
//   file(), size()            what is searched, and the number of items
//   Head(item, result)        what each piece of a result begins with
//   Reach(begin, end)         the end of one job's worth of items, above `begin`
//   Runner(batch, context, scratch), for one step, with
//     Compute(begin, end, sink, cancelled)   calls sink(item, result) in order until it is false
//     Write(item, result, sent, out)         writes one piece, as WritePiece does
//     tally()                                the step's work
#pragma once

#include <atomic>
#include <chrono>
#include <deque>
#include <memory>
#include <string>
#include <utility>

#include "server/context.h"
#include "server/pipeline.h"
#include "server/result_writer.h"

namespace nearseq::server {

// The predicted cost, in the planner's units, at which a job has enough items.
inline constexpr double kJobCost = 1'000'000;

template <typename Batch>
class BatchJob final : public Job {
 public:
  BatchJob(const Context& context, std::shared_ptr<const Batch> batch)
      : context_(context), batch_(std::move(batch)), end_(batch_->size()) {}

  absl::StatusOr<Progress> Run(Step& step) override {
    if (absl::Status status = batch_->file().CheckIntact(); !status.ok()) return status;
    Scratch& scratch = context_.scratch[step.worker()];
    Buffer& out = scratch.message;
    out.Clear();
    WriteSource(batch_->file(), out);
    typename Batch::Runner runner(*batch_, context_, scratch);
    if (!held_.empty()) {
      WriteHeld(runner, out);
    } else if (next_ < end_) {
      Cut(step);
      Compute(step, runner, out);
    }
    context_.metrics.RecordQueries(batch_->file().name, batch_->options.search.distance,
                                   runner.tally());
    if (absl::Status status = batch_->file().CheckIntact(); !status.ok()) return status;
    return Progress{std::string(out.view()), held_.empty() && next_ == end_, held_bytes_};
  }

  [[nodiscard]] bool small() const override { return end_ - next_ <= kSmallItems; }

 private:
  using Result = typename Batch::Result;
  using Runner = typename Batch::Runner;

  static constexpr size_t kSmallItems = 32;

  // Past this the engine is stopped, although it loses what it has begun.
  static constexpr size_t kMostHeldBytes = 4 << 20;

  struct Held {
    size_t item;
    Result result;
    size_t sent;
    size_t bytes;
  };

  void Cut(Step& step) {
    const size_t reach = singly_ ? next_ + 1 : batch_->Reach(next_, end_);
    if (reach == end_) return;
    auto rest = std::make_unique<BatchJob>(context_, batch_);
    rest->next_ = reach;
    rest->end_ = std::exchange(end_, reach);
    rest->singly_ = singly_;
    step.Split(std::move(rest));
  }

  void Compute(Step& step, Runner& runner, Buffer& out) {
    const std::chrono::duration<double> allowed(context_.limits.max_query_seconds);
    const bool alone = end_ - next_ == 1;
    std::atomic<bool> timed_out = false;
    const auto sink = [&](size_t item, Result& result) {
      next_ = item + 1;
      if (batch_->Head(item, result).cut_short_by == v1::LIMIT_SERVER_HITS) {
        context_.metrics.RecordCutShort(batch_->file().name, "max-hits");
      }
      size_t sent = 0;
      const bool has_room = held_.empty() && out.size() < kMessageBytes;
      if (has_room && runner.Write(item, result, sent, out)) return true;
      const size_t bytes = sizeof(Held) + Batch::Bytes(result);
      held_.push_back({item, std::move(result), sent, bytes});
      held_bytes_ += bytes;
      return held_bytes_ < kMostHeldBytes;
    };
    const auto cancelled = [&] {
      if (step.worker().elapsed() > allowed) timed_out = true;
      return timed_out || step.Interrupted();
    };
    runner.Compute(next_, end_, sink, cancelled);
    if (!timed_out || next_ == end_) return;
    // Items are searched together, so which one took the time shows only when each is alone.
    singly_ = true;
    if (!alone) return;
    context_.metrics.RecordCutShort(batch_->file().name, "max-query-seconds");
    WriteTimedOut(batch_->Head(next_++, Result()), out);
  }

  void WriteHeld(Runner& runner, Buffer& out) {
    while (!held_.empty() && out.size() < kMessageBytes) {
      Held& first = held_.front();
      if (!runner.Write(first.item, first.result, first.sent, out)) return;
      held_bytes_ -= first.bytes;
      held_.pop_front();
    }
  }

  const Context& context_;
  std::shared_ptr<const Batch> batch_;
  size_t next_ = 0;  // The first item that has no result yet.
  size_t end_;
  bool singly_ = false;
  std::deque<Held> held_;
  size_t held_bytes_ = 0;
};

}  // namespace nearseq::server
