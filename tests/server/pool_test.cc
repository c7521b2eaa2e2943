#include "server/pool.h"

#include <algorithm>
#include <latch>
#include <string>

#include "gtest/gtest.h"

namespace nearseq::server {
namespace {

TEST(Pool, RunsEveryTaskOnceInASlotOfItsOwn) {
  Pool pool(4);
  std::vector<int> runs(pool.slots());  // Not atomic: a slot has one task at a time.
  for (int i = 0; i < 3000; ++i) {
    pool.Submit(static_cast<Lane>(i % 3), [&](Worker& worker) { ++runs.at(worker.slot()); });
  }
  pool.Drain();
  int total = 0;
  for (const int count : runs) total += count;
  EXPECT_EQ(total, 3000);
}

// The order in which one worker takes tasks that all wait: u, n or l for each lane.
std::string OrderOf(const std::string& lanes) {
  Pool pool(1);
  std::latch started(1);
  std::latch queued(1);
  pool.Submit(Lane::kLong, [&](Worker&) {
    started.count_down();
    queued.wait();
  });
  started.wait();
  std::string order;
  for (const char lane : lanes) {
    pool.Submit(static_cast<Lane>(std::string("unl").find(lane)),
                [&order, lane](Worker&) { order += lane; });
  }
  queued.count_down();
  pool.Drain();
  return order;
}

TEST(Pool, TakesUrgentTasksFirstAndOthersInTurn) { EXPECT_EQ(OrderOf("lnulnu"), "uulnln"); }

TEST(Pool, AFloodOfUrgentTasksStarvesNobody) {
  EXPECT_LT(OrderOf("n" + std::string(200, 'u')).find('n'), 50);
}

TEST(Pool, ALongTaskHostsShortOnesAndEvictsThoseThatStay) {
  Pool pool(1);
  std::atomic<int> guests = 0;
  bool host_ended = false;
  bool long_one_waited = false;
  pool.Submit(Lane::kLong, [&](Worker& host) {
    const size_t host_slot = host.slot();
    pool.Submit(Lane::kLong, [&](Worker&) { long_one_waited = host_ended; });
    for (const Lane lane : {Lane::kNormal, Lane::kUrgent}) {
      pool.Submit(lane, [&guests, host_slot](Worker& guest) {
        EXPECT_NE(guest.slot(), host_slot);
        while (Worker::Checkpoint()) std::this_thread::yield();
        ++guests;
      });
    }
    while (guests < 2) ASSERT_TRUE(Worker::Checkpoint());
    host_ended = true;
  });
  pool.Drain();
  EXPECT_TRUE(long_one_waited);
}

TEST(Pool, LendsIdleWorkersAndWaitsForThem) {
  Pool pool(3);
  std::latch together(3);
  std::latch done(1);
  std::atomic<int> runs = 0;
  pool.Submit(Lane::kNormal, [&](Worker&) {
    EXPECT_EQ(pool.Idle(), 2);
    pool.Share(8, [&] {
      together.arrive_and_wait();
      ++runs;
    });
    EXPECT_EQ(runs, 3);
    done.count_down();
  });
  done.wait();
  pool.Drain();
}

TEST(Pool, AHelperThatComesLateDoesNothing) {
  Pool pool(3);
  std::latch done(1);
  pool.Submit(Lane::kNormal, [&](Worker&) {
    for (int i = 0; i < 2000; ++i) {
      const auto runs = std::make_unique<std::atomic<int>>(0);
      pool.Share(2, [&] { ++*runs; });
      EXPECT_TRUE(*runs >= 1 && *runs <= 3);
    }
    done.count_down();
  });
  done.wait();
  pool.Drain();
}

}  // namespace
}  // namespace nearseq::server
