// Times strategies on one genome, in this process and on one thread.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "engine/index/genome.h"
#include "engine/scheme/catalogue.h"
#include "engine/search/plan.h"
#include "engine/search/planner.h"
#include "engine/search/searcher.h"

namespace nearseq {

// What a load of a prefetched cache line is taken to last, to turn costs into times.
inline constexpr double kSecondsPerLoad = 6e-9;

// Means for one query on both strands.
struct Measurement {
  double seconds = 0;  // Of the thread's CPU time.
  double nodes = 0;
  double verifications = 0;
  double hits = 0;
};

class Workbench {
 public:
  // The genome must outlive the workbench, and be longer than any query.
  explicit Workbench(const Genome& genome) : planner_(genome, catalogue_) {}

  [[nodiscard]] const Catalogue& catalogue() const { return catalogue_; }
  [[nodiscard]] const Planner& planner() const { return planner_; }

  // Pieces of the genome with 1% substitutions. Fewer are the first of more.
  [[nodiscard]] std::vector<std::string> Reads(int length, size_t count) const;

  static std::vector<std::string> RandomQueries(int length, size_t count);

  // How many queries are predicted to take so long; at least one.
  static size_t QueriesFor(const Strategy& strategy, double seconds);

  // A plan that runs just `strategy`, and one that adapts it to each query as the planner's do.
  [[nodiscard]] Plan Fixed(const Strategy& strategy, const SearchOptions& options,
                           int length) const;
  [[nodiscard]] Plan Adaptive(const Strategy& strategy, const SearchOptions& options,
                              int length) const;

  // Measures plans against each other while the machine's speed drifts. They take turns on
  // short blocks of the queries, in changing order. Each block runs twice, a whole pass apart, and
  // the lesser time counts.
  std::vector<Measurement> Compare(std::span<const Plan> plans, const SearchOptions& options,
                                   std::span<const std::string> queries);

 private:
  Measurement Measure(const Plan& plan, const SearchOptions& options,
                      std::span<const std::string> queries);

  Catalogue catalogue_ = Catalogue::BuiltIn();
  Planner planner_;
  Searcher searcher_;
};

SearchOptions OptionsFor(int k, Distance distance);

inline const char* NameOf(Distance distance) {
  return distance == Distance::kEdit ? "edit" : "Hamming";
}

}  // namespace nearseq
