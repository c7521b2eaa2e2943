#include "scheme_designer/greedy.h"

#include <algorithm>
#include <functional>
#include <limits>
#include <numeric>
#include <utility>
#include <vector>

#include "scheme_designer/pattern_space.h"

namespace nearseq {
namespace {

constexpr double kMostGreedyPatterns = 400'000;

// Ties between orders grow exponentially with the parts, so only so many are followed.
constexpr size_t kMostTies = 256;

// The orders along which the errors of `pattern` add up most slowly, lexicographically.
std::vector<std::vector<int>> EasiestOrders(const ErrorPattern& pattern) {
  const int parts = static_cast<int>(pattern.size());
  std::vector<std::vector<int>> orders;
  const int fewest = std::ranges::min(pattern);
  for (int part = 0; part < parts; ++part) {
    if (pattern[part] == fewest) orders.push_back({part});
  }
  for (int taken = 1; taken < parts; ++taken) {
    std::vector<std::vector<int>> longer;
    int least = std::numeric_limits<int>::max();
    for (const std::vector<int>& order : orders) {
      const int begin = std::ranges::min(order);
      for (const int part : {begin + taken, begin - 1}) {
        if (part < 0 || part == parts || pattern[part] > least) continue;
        if (pattern[part] < least) longer.clear();
        least = pattern[part];
        if (longer.size() < kMostTies) longer.emplace_back(order).push_back(part);
      }
    }
    orders = std::move(longer);
  }
  return orders;
}

// The numbers of the patterns of k errors, by falling least upper bounds.
std::vector<size_t> HardestFirst(const std::vector<ErrorPattern>& patterns, int k) {
  std::vector<size_t> numbers;
  std::vector<std::vector<int>> bounds(patterns.size());
  for (size_t i = 0; i < patterns.size(); ++i) {
    if (std::accumulate(patterns[i].begin(), patterns[i].end(), 0) < k) continue;
    bounds[i] = SearchFor(patterns[i], EasiestOrders(patterns[i]).front()).upper;
    numbers.push_back(i);
  }
  std::ranges::stable_sort(
      numbers, std::greater(), [&](size_t i) -> auto& { return bounds[i]; });
  return numbers;
}

}  // namespace

// A pattern of fewer errors lies under one of k, so it is covered no later than that one.
absl::StatusOr<Scheme> DesignGreedily(int k, int parts) {
  if (absl::Status size = PatternSpace::CheckSize(parts, k, kMostGreedyPatterns); !size.ok())
    return size;
  const PatternSpace space(parts, 0, k);
  PatternSet uncovered = space.all();
  Scheme scheme{"greedy", k, {}};
  for (const size_t number : HardestFirst(space.patterns(), k)) {
    if (!uncovered.Contains(number)) continue;
    const ErrorPattern& pattern = space.patterns()[number];
    Search best;
    size_t most_gained = 0;
    for (std::vector<int>& order : EasiestOrders(pattern)) {
      Search search = SearchFor(pattern, std::move(order));
      std::ranges::fill(search.lower, 0);
      if (const size_t gained = space.Covered(search).CountCommon(uncovered);
          gained > most_gained) {
        most_gained = gained;
        best = std::move(search);
      }
    }
    PatternSet gained = space.Covered(best);
    gained.Intersect(uncovered);
    space.FitLower(gained, best);
    uncovered.Subtract(gained);
    scheme.searches.push_back(std::move(best));
  }
  return scheme;
}

}  // namespace nearseq
