#include "engine/scheme/alternatives.h"

#include <algorithm>
#include <array>
#include <utility>

#include "engine/scheme/partition.h"

namespace nearseq {
namespace {

// A shorter query lies wholly inside a repeat or outside it.
constexpr int kShortestAdapted = 64;

// Choosing costs about half a load for each letter, and saves about a tenth of the plan's cost.
constexpr double kLeastCostForLetter = 15;

// Where a repeat may lie, in quarters of the pattern.
constexpr std::array<std::pair<int, int>, 8> kStretches = {
    {{0, 0}, {0, 1}, {0, 2}, {0, 3}, {1, 3}, {1, 4}, {2, 4}, {3, 4}}};

bool IsWorthAdapting(const Strategy& strategy, const Shape& shape) {
  const auto begins_exactly = [](const Search& search) { return search.upper.front() == 0; };
  return shape.shortcuts && shape.exact_5p + shape.exact_3p == 0 &&
         shape.length >= kShortestAdapted && strategy.cost >= kLeastCostForLetter * shape.length &&
         !strategy.parts.empty() && std::ranges::all_of(strategy.scheme.searches, begins_exactly);
}

// The same shares of a pattern in which the letters from `begin` up to `end` count half.
Partition Stretched(const Partition& parts, int length, int begin, int end) {
  const int halves = 2 * length - (end - begin);
  Partition stretched;
  int border = 0;
  int taken = 0;
  for (int old_border = 0; const int part : parts) {
    old_border += part;
    const int first = border;
    for (; taken * length < old_border * halves; ++border) {
      taken += border >= begin && border < end ? 1 : 2;
    }
    stretched.push_back(border - first);
  }
  return ScaledPartition(length, stretched);
}

}  // namespace

std::vector<Strategy> AlternativesOf(const Strategy& strategy, const Shape& shape) {
  if (!IsWorthAdapting(strategy, shape)) return {};
  Strategy mirrored = strategy;
  mirrored.scheme = Mirrored(strategy.scheme);
  std::ranges::reverse(mirrored.parts);
  std::vector<Strategy> alternatives;
  for (const Strategy& way : {strategy, mirrored}) {
    for (const auto& [begin, end] : kStretches) {
      alternatives.emplace_back(way).parts =
          Stretched(way.parts, shape.length, shape.length * begin / 4, shape.length * end / 4);
    }
  }
  return alternatives;
}

}  // namespace nearseq
