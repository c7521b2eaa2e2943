#include "engine/scheme/families.h"

#include <algorithm>
#include <string>
#include <utility>

namespace nearseq {
namespace {

// A search that sweeps the pattern and allows k errors anywhere.
Search Unbounded(int first, bool rightwards, int parts, int k) {
  return {SweepOrder(first, rightwards, parts), std::vector(parts, 0), std::vector(parts, k)};
}

// A single part is read from its 3' end. Two parts can be read from either.
Scheme Backtracking(int k, int parts) {
  return {"backtracking", k, {Unbounded(0, true, parts, k)}};
}

// Where the weights of the factors add up to k + 1, some factor has fewer errors than its weight.
Scheme Pigeonhole(std::string name, int k, int weight) {
  Scheme scheme{std::move(name), k, {}};
  const int parts = (k + weight) / weight;
  for (int part = 0; part < parts; ++part) {
    Search& search = scheme.searches.emplace_back(Unbounded(part, true, parts, k));
    search.upper[0] = std::min(weight, k + 1 - part * weight) - 1;
  }
  return scheme;
}

// Kärkkäinen and Na: in some suffix of k + 1 factors, every i leading factors have fewer than i
// errors. The last factor is a suffix on its own, so it is longer than the others.
Scheme SuffixFilter(int k) {
  Scheme scheme{"suffix-filter", k, {}};
  const int parts = k + 1;
  for (int first = 0; first < parts; ++first) {
    Search& search = scheme.searches.emplace_back(Unbounded(first, true, parts, k));
    for (int i = 0; first + i < parts; ++i) search.upper[i] = i;
  }
  scheme.designed_parts.assign(parts, 2);
  scheme.designed_parts.back() = 3;
  return scheme;
}

// Vroland et al., Lemma 4: of k + 2 parts some two, `left` and `right`, are exact, and each part
// between them has one error. There are at most as many errors as parts before `left`, and exactly
// as many as parts after `right`.
Search SeedSearch(int left, int right, int k) {
  const int parts = k + 2;
  const int inside = right - left - 1;
  Search search = Unbounded(right, false, parts, k);
  for (int i = 0; i < parts; ++i) {
    search.lower[i] = std::min(i, inside);
    if (i <= right) search.upper[i] = i <= right - left ? search.lower[i] : inside + left;
  }
  search.lower.back() = inside + parts - 1 - right;
  return search;
}

Scheme ZeroOnesZero(int k) {
  Scheme scheme{"01star0", k, {}};
  for (int right = k + 1; right > 0; --right) {
    for (int left = right - 1; left >= 0; --left) {
      scheme.searches.push_back(SeedSearch(left, right, k));
    }
  }
  return scheme;
}

}  // namespace

std::vector<Scheme> GeneralSchemes(int k) {
  std::vector<Scheme> schemes;
  schemes.push_back(Backtracking(k, 1));
  schemes.push_back(Backtracking(k, 2));
  schemes.push_back(Pigeonhole("pigeonhole", k, 1));
  schemes.push_back(Pigeonhole("pigeonhole-weighted", k, 2));
  if (k > 2) schemes.push_back(Pigeonhole("pigeonhole-weighted", k, 3));
  schemes.push_back(SuffixFilter(k));
  schemes.push_back(ZeroOnesZero(k));
  return schemes;
}

}  // namespace nearseq
