// There are billions of patterns at 16 errors, so they are handled in sets. With S(i) for the
// errors before part i, every bound of a search limits a difference S(b) - S(a). Such limits
// describe a *zone*, and taking a search out of a zone leaves a few smaller zones.
#include "engine/scheme/completeness.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"

namespace nearseq {
namespace {

// S(to) - S(from) <= most.
struct Limit {
  int from;
  int to;
  int most;

  [[nodiscard]] Limit Negated() const { return {to, from, -most - 1}; }
};

using Limits = std::vector<Limit>;

// A set of patterns that is never empty. Each entry of the matrix is reached by some pattern.
class Zone {
 public:
  Zone(int parts, int k) : size_(parts + 1) {
    for (int from = 0; from < size_; ++from) {
      for (int to = from + 1; to < size_; ++to) most_[from][to] = static_cast<int16_t>(k);
    }
  }

  [[nodiscard]] int parts() const { return size_ - 1; }
  [[nodiscard]] int Most(int from, int to) const { return most_[from][to]; }
  [[nodiscard]] bool Implies(Limit limit) const { return Most(limit.from, limit.to) <= limit.most; }
  [[nodiscard]] bool Allows(Limit limit) const { return !Implies(limit.Negated()); }

  // Requires Allows(limit).
  void Add(Limit limit) {
    const Row onwards = most_[limit.to];
    for (int from = 0; from < size_; ++from) {
      Row& row = most_[from];
      const int through = row[limit.from] + limit.most;
      if (through >= row[limit.to]) continue;
      for (int to = 0; to < size_; ++to) {
        row[to] = std::min(row[to], static_cast<int16_t>(through + onwards[to]));
      }
    }
  }

 private:
  using Row = std::array<int16_t, kMaxParts + 1>;

  int size_;
  std::array<Row, kMaxParts + 1> most_{};
};

// The limits of a search, without those that every pattern meets.
Limits LimitsOf(const Search& search, int k) {
  Limits limits;
  int begin = search.order[0];
  int end = begin;
  for (size_t i = 0; i < search.order.size(); ++i) {
    begin = std::min(begin, search.order[i]);
    end = std::max(end, search.order[i] + 1);
    if (search.upper[i] < k) limits.push_back({begin, end, search.upper[i]});
    if (search.lower[i] > 0) limits.push_back({end, begin, -search.lower[i]});
  }
  return limits;
}

// Lists the patterns of a zone in which the parts before `part` are settled.
void ListPatterns(const Zone& zone, int part, size_t limit, std::vector<ErrorPattern>& out) {
  if (part == zone.parts()) {
    ErrorPattern& pattern = out.emplace_back(part);
    for (int i = 0; i < part; ++i) pattern[i] = zone.Most(i, i + 1);
    return;
  }
  for (int errors = -zone.Most(part + 1, part);
       errors <= zone.Most(part, part + 1) && out.size() < limit; ++errors) {
    Zone settled = zone;
    settled.Add({part, part + 1, errors});
    settled.Add({part + 1, part, -errors});
    ListPatterns(settled, part + 1, limit, out);
  }
}

// Lists the patterns of `zone` that none of the searches covers.
void Subtract(Zone zone, std::span<const Limits* const> searches, size_t limit,
              std::vector<ErrorPattern>& out) {
  std::vector<const Limits*> touching;
  for (const Limits* search : searches) {
    if (!std::ranges::all_of(*search, [&](Limit one) { return zone.Allows(one); })) continue;
    if (std::ranges::all_of(*search, [&](Limit one) { return zone.Implies(one); })) return;
    touching.push_back(search);
  }
  if (touching.empty()) {
    ListPatterns(zone, 0, limit, out);
    return;
  }
  const auto others = std::span(touching).subspan(1);
  for (const Limit one : *touching.front()) {
    if (zone.Implies(one)) continue;
    Zone outside = zone;
    outside.Add(one.Negated());
    Subtract(outside, others, limit, out);
    if (!zone.Allows(one) || out.size() >= limit) return;
    zone.Add(one);
  }
}

}  // namespace

bool Covers(const Search& search, const ErrorPattern& pattern) {
  int errors = 0;
  for (size_t i = 0; i < search.order.size(); ++i) {
    errors += pattern[search.order[i]];
    if (errors < search.lower[i] || errors > search.upper[i]) return false;
  }
  return true;
}

std::vector<ErrorPattern> UncoveredPatterns(const Scheme& scheme, size_t limit) {
  std::vector<Limits> limits(scheme.searches.size());
  std::vector<const Limits*> searches(limits.size());
  for (size_t i = 0; i < limits.size(); ++i) {
    limits[i] = LimitsOf(scheme.searches[i], scheme.k);
    searches[i] = &limits[i];
  }
  std::vector<ErrorPattern> patterns;
  Subtract(Zone(scheme.parts(), scheme.k), searches, limit, patterns);
  std::ranges::sort(patterns);
  return patterns;
}

std::vector<ErrorPattern> AllPatterns(int parts, int k) {
  std::vector<ErrorPattern> patterns;
  ListPatterns(Zone(parts, k), 0, SIZE_MAX, patterns);
  return patterns;
}

absl::Status CheckComplete(const Scheme& scheme) {
  const std::vector<ErrorPattern> uncovered = UncoveredPatterns(scheme, 1);
  if (uncovered.empty()) return absl::OkStatus();
  return absl::InvalidArgumentError(
      absl::StrCat("scheme '", scheme.name, "' is not complete for K = ", scheme.k,
                   ": no search covers the error pattern ", absl::StrJoin(uncovered.front(), ",")));
}

}  // namespace nearseq
