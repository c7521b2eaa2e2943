#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "engine/index/genome.h"
#include "engine/scheme/catalogue.h"
#include "engine/scheme/strategy.h"
#include "engine/search/options.h"

namespace nearseq {

struct Plan;

// Chooses how to search one genome, and keeps the plans. Thread-safe. All options must be checked,
// and lengths are of queries without their PAMs.
class Planner {
 public:
  // Both arguments must outlive the planner.
  Planner(const Genome& genome, const Catalogue& catalogue);

  [[nodiscard]] const Genome& genome() const { return genome_; }
  [[nodiscard]] const IndexSize& index_size() const { return index_size_; }

  // The strategies for a query, the chosen one first; or why the query would be refused.
  [[nodiscard]] absl::StatusOr<std::vector<Strategy>> Explain(const SearchOptions& options,
                                                              size_t length) const;

  // The same, with the chosen one adapted to the query's letters.
  [[nodiscard]] absl::StatusOr<std::vector<Strategy>> Explain(const SearchOptions& options,
                                                              std::string_view letters) const;

  // The predicted cost of a query on its strands, in loads of a cache line; 0 if it is refused.
  [[nodiscard]] double Cost(const SearchOptions& options, size_t length) const;

  // The plan for a query of a checked length at `k` errors; or why the scheme has none.
  [[nodiscard]] absl::StatusOr<std::shared_ptr<const Plan>> PlanFor(const SearchOptions& options,
                                                                    int length, int k) const;

 private:
  using Key = std::pair<Shape, std::string>;  // With the scheme's name.

  [[nodiscard]] absl::StatusOr<Strategy> Choose(const Key& key) const;
  [[nodiscard]] absl::StatusOr<std::shared_ptr<const Plan>> PlanOf(Key key) const;

  const Genome& genome_;
  const Catalogue& catalogue_;
  IndexSize index_size_;

  mutable std::mutex mutex_;
  mutable std::map<Key, std::shared_ptr<const Plan>> plans_;
  mutable size_t plan_bytes_ = 0;
};

}  // namespace nearseq
