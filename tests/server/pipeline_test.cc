#include "server/pipeline.h"

#include <thread>

#include "gtest/gtest.h"

namespace nearseq::server {
namespace {

constexpr size_t kLineBytes = 1000;

std::string Line(int number) {
  std::string line = std::to_string(number);
  line.resize(kLineBytes, ' ');
  return line;
}

std::string Lines(int end) {
  std::string lines;
  for (int i = 0; i < end; ++i) lines += Line(i);
  return lines;
}

// Writes a line for each number, one a step, and splits off all but its first three.
class Counter final : public Job {
 public:
  Counter(int begin, int end, int fails_at = -1) : next_(begin), end_(end), fails_at_(fails_at) {}

  absl::StatusOr<Progress> Run(Step& step) override {
    if (end_ - next_ > 3) {
      step.Split(std::make_unique<Counter>(next_ + 3, end_, fails_at_));
      end_ = next_ + 3;
    }
    if (next_ == fails_at_) return absl::DataLossError("failed");
    if (next_ % 7 == 0) std::this_thread::yield();
    return Progress{Line(next_++), next_ == end_, 0};
  }

  [[nodiscard]] bool small() const override { return false; }

 private:
  int next_;
  int end_;
  int fails_at_;
};

class PipelineTest : public testing::Test {
 protected:
  void TearDown() override {
    pipeline->Cancel();
    pool.Drain();
    pipeline.reset();
    EXPECT_EQ(budget.used, 0);
  }

  std::pair<std::string, absl::Status> ReadAll() {
    std::string text;
    while (true) {
      for (const std::string& message : pipeline->TakeMessages()) text += message;
      if (const auto outcome = pipeline->Outcome()) return {text, *outcome};
      std::this_thread::yield();
    }
  }

  // A step queues the next before it ends, and a worker is busy before its task leaves the queue.
  void WaitUntilIdle() const {
    while (pool.queued() > 0 || pool.busy() > 0 || pool.queued() > 0) std::this_thread::yield();
  }

  BufferBudget budget{20 * kLineBytes, 1000 * kLineBytes};
  Pool pool{4};
  std::shared_ptr<Pipeline> pipeline = std::make_shared<Pipeline>(pool, budget, [] {});
};

TEST_F(PipelineTest, MessagesComeInOrder) {
  pipeline->Add(std::make_unique<Counter>(0, 200), /*request_bytes=*/500);
  pipeline->Add(std::make_unique<Counter>(200, 300));
  pipeline->Close(absl::OkStatus());
  EXPECT_TRUE(ReadAll() == std::pair(Lines(300), absl::OkStatus()));
  EXPECT_EQ(budget.used, 0);
}

TEST_F(PipelineTest, AnErrorComesAfterAllThatIsBeforeIt) {
  pipeline->Add(std::make_unique<Counter>(0, 200, /*fails_at=*/100));
  EXPECT_TRUE(ReadAll() == std::pair(Lines(100), absl::DataLossError("failed")));
}

TEST_F(PipelineTest, WithoutAReaderWorkStopsAtTheBudgetAndGoesOnLater) {
  pipeline->Add(std::make_unique<Counter>(0, 300));
  while (budget.used <= budget.per_call) std::this_thread::yield();
  WaitUntilIdle();
  EXPECT_LE(budget.used, budget.per_call + pool.threads() * kLineBytes);
  EXPECT_FALSE(pipeline->WantsJob());
  pipeline->Close(absl::OkStatus());
  EXPECT_TRUE(ReadAll().first == Lines(300));
}

TEST_F(PipelineTest, ACallGoesOnWhenOthersHaveUsedUpTheBudget) {
  budget.used += 2 * budget.total;
  EXPECT_TRUE(pipeline->WantsJob());
  pipeline->Add(std::make_unique<Counter>(0, 50));
  pipeline->Close(absl::OkStatus());
  EXPECT_TRUE(ReadAll().first == Lines(50));
  budget.used -= 2 * budget.total;
}

// Splits off more of itself for ever, and computes until it is interrupted.
class Endless final : public Job {
 public:
  explicit Endless(std::atomic<size_t>& running) : running_(running) {}

  absl::StatusOr<Progress> Run(Step& step) override {
    step.Split(std::make_unique<Endless>(running_));
    ++running_;
    while (!step.Interrupted()) std::this_thread::yield();
    --running_;
    return Progress();
  }

  [[nodiscard]] bool small() const override { return false; }

 private:
  std::atomic<size_t>& running_;
};

TEST_F(PipelineTest, OneJobSpreadsOverAllWorkersAndCancelFreesThem) {
  std::atomic<size_t> running = 0;
  pipeline->Add(std::make_unique<Endless>(running), /*request_bytes=*/500);
  while (running < pool.threads()) std::this_thread::yield();
  pipeline->Cancel();
  pool.Drain();
  EXPECT_EQ(running, 0);
}

}  // namespace
}  // namespace nearseq::server
