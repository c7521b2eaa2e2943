#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "engine/scheme/scheme.h"
#include "engine/search/answer.h"

namespace nearseq::server {

// The work on the queries of one step, gathered without locks.
class Tally {
 public:
  // The histogram of nodes has the upper bounds 1, 4, 16 and so on, and a last bucket without one.
  static constexpr size_t kNodeBuckets = 18;

  struct Row {
    int k = 0;
    std::string scheme;
    uint64_t queries = 0;
    uint64_t nodes = 0;
    uint64_t verifications = 0;
    uint64_t hits = 0;
    std::array<uint64_t, kNodeBuckets> node_buckets{};
  };

  void Add(const Answer& answer);

  [[nodiscard]] const std::vector<Row>& rows() const { return rows_; }
  [[nodiscard]] uint64_t refused() const { return refused_; }

 private:
  std::vector<Row> rows_;
  uint64_t refused_ = 0;
};

// The state of the daemon at one moment.
struct Load {
  size_t workers = 0;
  size_t busy_workers = 0;
  size_t queued_steps = 0;
  size_t calls = 0;
  size_t buffered_bytes = 0;
  size_t files = 0;
};

// All that /metrics shows. Thread-safe. No label may come from a client's text.
class Metrics {
 public:
  // `load` is called at each scrape, until this object is destroyed.
  explicit Metrics(std::function<Load()> load);
  ~Metrics();

  // Serves HTTP at HOST:PORT, and returns the port in `port`, which tells where 0 led.
  absl::Status Expose(const std::string& address, int& port);

  void RecordQueries(std::string_view genome, Distance distance, const Tally& tally);

  // A `limit` is the name of its flag, without the dashes before it.
  void RecordCutShort(std::string_view genome, std::string_view limit);
  void RecordRefusedCall(std::string_view limit);

  void RecordCall(std::string_view method, absl::StatusCode code, double seconds);
  void RecordLoad(bool succeeded);

 private:
  class Families;

  std::shared_ptr<Families> families_;
};

}  // namespace nearseq::server
