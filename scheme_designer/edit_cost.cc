// Strings are counted by the set of states that they reach. The next set depends only on the 2k + 1
// letters of the pattern around the string's end, and only on which of them are equal.
#include "scheme_designer/edit_cost.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <map>
#include <utility>

namespace nearseq {
namespace {

constexpr int kBand = kMaxErrorsCountedByAutomaton;
constexpr int kWidth = 2 * kBand + 1;

// Bit errors * kWidth + d: an alignment has taken d - kBand more letters than the string has.
using States = uint32_t;

// The letter that the states of each d take next. Letters are named by their first appearance.
using Window = std::array<uint8_t, kWidth>;

using Counts = std::map<std::pair<Window, States>, double>;

constexpr States Bit(int errors, int d) { return States{1} << (errors * kWidth + d); }

int Distinct(const Window& window) { return std::ranges::max(window) + 1; }

// How many of `sigma` letters a name stands for, if names below `named` stand for one each.
int Multiplicity(int name, int named, int sigma) { return name < named ? 1 : sigma - named; }

Window Slide(const Window& window, int letter) {
  std::array<int, kWidth + 1> names{};  // Counted from 1, so that 0 is none yet.
  int named = 0;
  Window next{};
  for (int i = 0; i < kWidth; ++i) {
    int& name = names[i + 1 < kWidth ? window[i + 1] : letter];
    if (name == 0) name = ++named;
    next[i] = name - 1;
  }
  return next;
}

// Moves on by one random letter of the pattern.
Counts SlideAll(const Counts& counts, int sigma) {
  Counts next;
  for (const auto& [key, strings] : counts) {
    const int named = Distinct(key.first);
    for (int letter = 0; letter <= std::min(named, sigma - 1); ++letter) {
      next[{Slide(key.first, letter), key.second}] +=
          strings * Multiplicity(letter, named, sigma) / sigma;
    }
  }
  return next;
}

// The states within the bounds, for strings of `depth` letters.
States Allowed(const Staircase& staircase, int depth) {
  States allowed = 0;
  for (int d = 0; d < kWidth; ++d) {
    const int taken = depth + d - kBand;
    if (taken < 0 || taken > std::ssize(staircase)) continue;
    const ErrorRange range = taken == 0 ? ErrorRange{0, staircase[0].most} : staircase[taken - 1];
    for (int errors = range.least; errors <= range.most; ++errors) allowed |= Bit(errors, d);
  }
  return allowed;
}

// A state with e errors is within e of the middle, so no shift below crosses the end of a row.
States WithInsertions(States states, States allowed) {
  states &= allowed;
  for (int i = 0; i < kBand; ++i) states |= states << (kWidth + 1) & allowed;
  return states;
}

States Read(States states, const Window& window, int letter, States allowed) {
  States equal = 0;
  for (int d = 0; d < kWidth; ++d) {
    for (int errors = 0; errors <= kBand && window[d] == letter; ++errors) equal |= Bit(errors, d);
  }
  const States may_err = states & (Bit(kBand, 0) - 1);
  return WithInsertions((states & equal) | (may_err & ~equal) << kWidth | may_err << (kWidth - 1),
                        allowed);
}

double Occurring(const std::vector<double>& strings, const RandomText& text) {
  std::vector<ByErrors> levels(strings.size());
  for (size_t i = 0; i < strings.size(); ++i) levels[i][0] = strings[i];
  return text.Occurring(levels);
}

}  // namespace

std::vector<double> CountEditStrings(const Staircase& staircase, int sigma) {
  Counts counts = {{{Window{}, WithInsertions(Bit(0, kBand), Allowed(staircase, 0))}, 1}};
  for (int i = 1; i < kWidth; ++i) counts = SlideAll(counts, sigma);
  std::vector<double> totals;
  for (int depth = 1;; ++depth) {
    const States allowed = Allowed(staircase, depth);
    Counts longer;
    double total = 0;
    for (const auto& [key, strings] : counts) {
      const int named = Distinct(key.first);
      for (int letter = 0; letter <= std::min(named, sigma - 1); ++letter) {
        const States states = Read(key.second, key.first, letter, allowed);
        if (states == 0) continue;
        const double children = strings * Multiplicity(letter, named, sigma);
        longer[{key.first, states}] += children;
        total += children;
      }
    }
    if (longer.empty()) return totals;
    totals.push_back(total);
    counts = SlideAll(longer, sigma);
  }
}

double ExpectedEditStrings(const Scheme& scheme, const Partition& parts, const RandomText& text) {
  if (scheme.k > kMaxErrorsCountedByAutomaton) return EstimatedEditStrings(scheme, parts, text);
  double expected = 0;
  for (const Search& search : scheme.searches) {
    const Staircase staircase =
        StaircaseOf(search, parts, LowerBoundsAt::kPartStart, text.Depth(scheme.k));
    expected += Occurring(CountEditStrings(staircase, text.sigma()), text);
  }
  return expected;
}

double EstimatedEditStrings(const Scheme& scheme, const Partition& parts, const RandomText& text) {
  const double others = text.sigma() - 1;
  const double branches = others * (1 + others / text.sigma());
  double expected = 0;
  for (const Search& search : scheme.searches) {
    const std::array staircase = {
        StaircaseOf(search, parts, LowerBoundsAt::kPartStart, text.Depth(scheme.k))};
    expected += text.Occurring(CountStrings(staircase, branches));
  }
  return expected;
}

}  // namespace nearseq
