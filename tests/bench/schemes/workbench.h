// Times strategies on one genome, in this process and on one thread.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "engine/index/genome.h"
#include "engine/scheme/catalogue.h"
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

  Measurement Measure(const Strategy& strategy, const SearchOptions& options,
                      std::span<const std::string> queries);

  // The least time of each strategy over some rounds, in each of which all take their turn.
  std::vector<Measurement> Compare(std::span<const Strategy> strategies,
                                   const SearchOptions& options,
                                   std::span<const std::string> queries, int rounds);

 private:
  Catalogue catalogue_ = Catalogue::BuiltIn();
  Planner planner_;
  Searcher searcher_;
};

SearchOptions OptionsFor(int k, Distance distance);

inline const char* NameOf(Distance distance) {
  return distance == Distance::kEdit ? "edit" : "Hamming";
}

}  // namespace nearseq
