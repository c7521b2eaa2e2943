#include "engine/scheme/trie.h"

#include <algorithm>
#include <functional>
#include <utility>

namespace nearseq {
namespace {

// One bit for each search that shares a trie.
using Members = uint64_t;
constexpr size_t kMostMembers = 64;

// The strings of one level that have the same errors and are still within the same searches.
struct Class {
  Members members;
  int errors;
  double strings;
};

void AddStrings(Class added, std::vector<Class>& level) {
  if (added.members == 0) return;
  const auto same = std::ranges::find_if(level, [&](const Class& other) {
    return other.members == added.members && other.errors == added.errors;
  });
  if (same == level.end()) {
    level.push_back(added);
  } else {
    same->strings += added.strings;
  }
}

}  // namespace

Staircase StaircaseOf(const Search& search, const Partition& parts, LowerBoundsAt reading,
                      int depth) {
  Staircase staircase;
  for (size_t i = 0; i < search.order.size(); ++i) {
    for (int to_go = parts[search.order[i]] - 1; to_go >= 0; --to_go) {
      if (std::ssize(staircase) == depth) return staircase;
      const int slack = reading == LowerBoundsAt::kPartEnd ? to_go : 0;
      staircase.push_back({std::max(0, search.lower[i] - slack), search.upper[i]});
    }
  }
  return staircase;
}

std::vector<std::vector<Search>> GroupByOrder(const Scheme& scheme) {
  std::vector<std::vector<Search>> groups;
  for (const Search& search : scheme.searches) {
    const auto group = std::ranges::find_if(groups, [&](const std::vector<Search>& others) {
      return others.front().order == search.order && others.size() < kMostMembers;
    });
    (group == groups.end() ? groups.emplace_back() : *group).push_back(search);
  }
  return groups;
}

std::vector<ByErrors> CountStrings(std::span<const Staircase> staircases, double branches) {
  std::vector<ByErrors> counts(staircases.front().size());
  std::vector<Class> level = {{.members = ~Members{0}, .errors = 0, .strings = 1}};
  std::vector<Class> next;
  for (size_t depth = 0; depth < counts.size(); ++depth) {
    std::array<Members, kMaxErrors + 2> allowing{};
    for (size_t member = 0; member < staircases.size(); ++member) {
      const auto [least, most] = staircases[member][depth];
      for (int errors = least; errors <= most; ++errors) allowing[errors] |= Members{1} << member;
    }
    next.clear();
    for (const auto& [members, errors, strings] : level) {
      AddStrings({members & allowing[errors], errors, strings}, next);
      AddStrings({members & allowing[errors + 1], errors + 1, strings * branches}, next);
    }
    std::swap(level, next);
    for (const Class& one : level) counts[depth][one.errors] += one.strings;
  }
  return counts;
}

std::vector<ByErrors> CountStrings(const Scheme& scheme, const Partition& parts,
                                   LowerBoundsAt reading, double branches, int depth) {
  std::vector<ByErrors> total;
  for (const std::vector<Search>& group : GroupByOrder(scheme)) {
    std::vector<Staircase> staircases(group.size());
    std::ranges::transform(group, staircases.begin(), [&](const Search& search) {
      return StaircaseOf(search, parts, reading, depth);
    });
    const std::vector<ByErrors> counts = CountStrings(staircases, branches);
    total.resize(counts.size());
    for (size_t level = 0; level < counts.size(); ++level) {
      std::ranges::transform(counts[level], total[level], total[level].begin(), std::plus());
    }
  }
  return total;
}

}  // namespace nearseq
