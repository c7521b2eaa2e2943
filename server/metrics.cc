#include "server/metrics.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <exception>
#include <map>
#include <mutex>
#include <numeric>
#include <tuple>
#include <utility>

#include "absl/strings/str_cat.h"
#include "prometheus/counter.h"
#include "prometheus/exposer.h"
#include "prometheus/gauge.h"
#include "prometheus/histogram.h"
#include "prometheus/registry.h"

namespace nearseq::server {
namespace {

using prometheus::Counter;
using prometheus::Family;
using prometheus::Histogram;

Histogram::BucketBoundaries Geometric(double first, double factor, size_t count) {
  Histogram::BucketBoundaries bounds(count);
  for (size_t i = 0; i < count; ++i) bounds[i] = first * std::pow(factor, i);
  return bounds;
}

prometheus::MetricFamily Gauge(std::string name, std::string help, size_t value) {
  prometheus::ClientMetric metric;
  metric.gauge.value = static_cast<double>(value);
  return {std::move(name), std::move(help), prometheus::MetricType::Gauge, {metric}};
}

}  // namespace

void Tally::Add(const Answer& answer) {
  if (!answer.status.ok()) {
    ++refused_;
    return;
  }
  auto row = std::find_if(rows_.begin(), rows_.end(), [&](const Row& other) {
    return other.k == answer.k && other.scheme == answer.scheme;
  });
  if (row == rows_.end()) row = rows_.insert(row, {.k = answer.k, .scheme = answer.scheme});
  ++row->queries;
  row->nodes += answer.nodes;
  row->verifications += answer.verifications;
  row->hits = std::accumulate(&answer.counts[0], &answer.counts[answer.k] + 1, row->hits);
  const size_t bucket = (std::bit_width(std::max<uint64_t>(answer.nodes, 1) - 1) + 1) / 2;
  ++row->node_buckets[std::min(bucket, kNodeBuckets - 1)];
}

class Metrics::Families : public prometheus::Collectable {
 public:
  struct QuerySeries {
    Counter& queries;
    Counter& nodes;
    Counter& verifications;
    Counter& hits;
    Histogram& query_nodes;
  };
  struct CallSeries {
    Counter& calls;
    Histogram& seconds;
  };

  explicit Families(std::function<Load()> load) : load_(std::move(load)) {}

  std::vector<prometheus::MetricFamily> Collect() const override {
    std::vector<prometheus::MetricFamily> all = registry_.Collect();
    const Load now = load_();
    all.insert(
        all.end(),
        {Gauge("nearseq_workers", "Search threads.", now.workers),
         Gauge("nearseq_workers_busy", "Search threads that have work.", now.busy_workers),
         Gauge("nearseq_queue_depth", "Steps of work that wait for a thread.", now.queued_steps),
         Gauge("nearseq_calls_open", "Calls under way that use the search threads.", now.calls),
         Gauge("nearseq_buffered_bytes", "Requests and results held.", now.buffered_bytes),
         Gauge("nearseq_files_served", "Genomes and dictionaries served.", now.files)});
    return all;
  }

  // Family::Add is slow, so the series of the two hot paths are remembered.
  QuerySeries& ForQueries(std::string_view genome, Distance distance, const Tally::Row& row) {
    const std::lock_guard lock(mutex_);
    const auto key = std::tuple(genome, distance, row.k, std::string_view(row.scheme));
    if (auto known = query_series_.find(key); known != query_series_.end()) return known->second;
    const prometheus::Labels labels = {
        {"genome", std::string(genome)},
        {"distance", distance == Distance::kEdit ? "edit" : "hamming"},
        {"k", std::to_string(row.k)},
        {"scheme", row.scheme}};
    const QuerySeries series = {queries_.Add(labels), nodes_.Add(labels),
                                verifications_.Add(labels), hits_.Add(labels),
                                query_nodes_.Add(labels, Geometric(1, 4, Tally::kNodeBuckets - 1))};
    return query_series_.emplace(key, series).first->second;
  }

  CallSeries& ForCalls(std::string_view method, absl::StatusCode code) {
    const std::lock_guard lock(mutex_);
    const auto key = std::tuple(method, code);
    if (auto known = call_series_.find(key); known != call_series_.end()) return known->second;
    const std::string name(method);
    const CallSeries series = {
        calls_.Add({{"method", name}, {"code", absl::StatusCodeToString(code)}}),
        call_seconds_.Add({{"method", name}}, Geometric(0.000125, 2, 22))};
    return call_series_.emplace(key, series).first->second;
  }

 private:
  friend class Metrics;

  Family<Counter>& AddCounter(const char* name, const char* help) {
    return prometheus::BuildCounter().Name(name).Help(help).Register(registry_);
  }
  Family<Histogram>& AddHistogram(const char* name, const char* help) {
    return prometheus::BuildHistogram().Name(name).Help(help).Register(registry_);
  }

  std::function<Load()> load_;
  prometheus::Registry registry_;
  Family<Counter>& queries_ = AddCounter("nearseq_queries_total", "Queries answered.");
  Family<Counter>& nodes_ =
      AddCounter("nearseq_nodes_enumerated_total", "Strings enumerated in the index.");
  Family<Counter>& verifications_ =
      AddCounter("nearseq_verifications_total", "Windows of text compared with a query.");
  Family<Counter>& hits_ = AddCounter("nearseq_hits_total", "Hits reported or counted.");
  Family<Histogram>& query_nodes_ = AddHistogram("nearseq_query_nodes", "Nodes of one query.");
  Family<Counter>& refused_queries_ =
      AddCounter("nearseq_queries_refused_total", "Queries that were bad or past a limit.");
  Family<Counter>& cut_short_ =
      AddCounter("nearseq_queries_cut_short_total", "Answers that a daemon's limit cut short.");
  Family<Counter>& calls_ = AddCounter("nearseq_calls_total", "Calls ended, by gRPC status.");
  Family<Histogram>& call_seconds_ =
      AddHistogram("nearseq_call_duration_seconds", "Time from a call's start to its end.");
  Family<Counter>& refused_calls_ =
      AddCounter("nearseq_calls_refused_total", "Calls turned away for overload.");
  Family<Counter>& loads_ = AddCounter("nearseq_file_loads_total", "Attempts to load a file.");

  std::mutex mutex_;
  std::map<std::tuple<std::string, Distance, int, std::string>, QuerySeries, std::less<>>
      query_series_;
  std::map<std::tuple<std::string, absl::StatusCode>, CallSeries, std::less<>> call_series_;
  std::unique_ptr<prometheus::Exposer> exposer_;
};

Metrics::Metrics(std::function<Load()> load)
    : families_(std::make_shared<Families>(std::move(load))) {
  // An alert on a rise needs the zero before it.
  families_->loads_.Add({{"result", "failed"}});
}

Metrics::~Metrics() { families_->exposer_.reset(); }

absl::Status Metrics::Expose(const std::string& address, int& port) {
  try {
    families_->exposer_ = std::make_unique<prometheus::Exposer>(address);
  } catch (const std::exception&) {
    return absl::UnavailableError(absl::StrCat("cannot serve metrics at ", address,
                                               ": the port is in use or the address is not ours"));
  }
  families_->exposer_->RegisterCollectable(families_);
  port = families_->exposer_->GetListeningPorts().front();
  return absl::OkStatus();
}

void Metrics::RecordQueries(std::string_view genome, Distance distance, const Tally& tally) {
  for (const Tally::Row& row : tally.rows()) {
    const Families::QuerySeries& series = families_->ForQueries(genome, distance, row);
    series.queries.Increment(static_cast<double>(row.queries));
    series.nodes.Increment(static_cast<double>(row.nodes));
    series.verifications.Increment(static_cast<double>(row.verifications));
    series.hits.Increment(static_cast<double>(row.hits));
    series.query_nodes.ObserveMultiple({row.node_buckets.begin(), row.node_buckets.end()},
                                       static_cast<double>(row.nodes));
  }
  if (tally.refused() == 0) return;
  families_->refused_queries_.Add({{"genome", std::string(genome)}})
      .Increment(static_cast<double>(tally.refused()));
}

void Metrics::RecordCutShort(std::string_view genome, std::string_view limit) {
  families_->cut_short_.Add({{"genome", std::string(genome)}, {"limit", std::string(limit)}})
      .Increment();
}

void Metrics::RecordCall(std::string_view method, absl::StatusCode code, double seconds) {
  const Families::CallSeries& series = families_->ForCalls(method, code);
  series.calls.Increment();
  series.seconds.Observe(seconds);
}

void Metrics::RecordRefusedCall(std::string_view limit) {
  families_->refused_calls_.Add({{"limit", std::string(limit)}}).Increment();
}

void Metrics::RecordLoad(bool succeeded) {
  families_->loads_.Add({{"result", succeeded ? "loaded" : "failed"}}).Increment();
}

}  // namespace nearseq::server
