#include "tests/bench/schemes/grid.h"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <stdexcept>
#include <utility>

#include "absl/strings/str_format.h"

namespace nearseq {
namespace {

constexpr std::string_view kOwnScheme = "nearseq";
constexpr double kSlowestRun = 2.5;  // Times the predicted cost of the best of its kind.

bool IsFromPaper(const Strategy& strategy) {
  return strategy.scheme.name != kOwnScheme && strategy.scheme.name != kScanScheme;
}

bool SamePlan(const Strategy& a, const Strategy& b) {
  return a.scheme.name == b.scheme.name && a.scheme.searches == b.scheme.searches &&
         a.parts == b.parts && a.switch_depths == b.switch_depths;
}

// The plan of each name that has a chance, and last that of auto if it is none of them.
std::vector<Strategy> Entrants(const Workbench& bench, SearchOptions options, int length,
                               const Strategy& chosen) {
  std::vector<std::string> names = bench.catalogue().Names();
  names.emplace_back(kScanScheme);
  std::vector<Strategy> entrants;
  for (const std::string& name : names) {
    options.scheme = name;
    if (const auto ranked = bench.planner().Explain(options, length); ranked.ok()) {
      entrants.push_back(ranked->front());
    }
  }
  std::ranges::sort(entrants, {}, &Strategy::cost);
  const double papers = std::ranges::find_if(entrants, IsFromPaper)->cost;
  std::erase_if(entrants, [&](const Strategy& one) { return one.cost > kSlowestRun * papers; });
  if (std::ranges::none_of(entrants, [&](const auto& one) { return SamePlan(one, chosen); })) {
    entrants.push_back(chosen);
    entrants.back().scheme.name = kAutoScheme;
  }
  return entrants;
}

void KeepFaster(const Timing& timing, Timing& best) {
  if (best.scheme.empty() || timing.seconds < best.seconds) best = timing;
}

Cell MeasureCell(Workbench& bench, Distance distance, int k, int length, double seconds) {
  const SearchOptions options = OptionsFor(k, distance);
  const Strategy chosen = bench.planner().Explain(options, length).value().front();
  const std::vector<Strategy> entrants = Entrants(bench, options, length, chosen);
  double shares = 0;
  std::vector<Plan> plans;
  for (const Strategy& one : entrants) {
    shares += 2 * one.cost / chosen.cost;
    plans.push_back(bench.Adaptive(one, options, length));
  }
  const size_t count = Workbench::QueriesFor(chosen, seconds / shares);
  const std::vector<Measurement> measured =
      bench.Compare(plans, options, bench.Reads(length, count));

  Cell cell{distance, k, length, {}, {}, {}, {}};
  for (size_t i = 0; i < entrants.size(); ++i) {
    const Timing timing{entrants[i].scheme.name, measured[i].seconds};
    if (measured[i].hits != measured[0].hits) {
      throw std::runtime_error(timing.scheme + " differs in its hits");
    }
    if (timing.scheme == kAutoScheme || SamePlan(entrants[i], chosen)) {
      cell.chosen = {chosen.scheme.name, timing.seconds};
    }
    if (timing.scheme == kAutoScheme) continue;
    KeepFaster(timing, cell.fastest);
    if (IsFromPaper(entrants[i])) KeepFaster(timing, cell.papers);
    if (timing.scheme == kOwnScheme) cell.own = timing;
  }
  return cell;
}

double Lag(const Cell& cell) { return cell.chosen.seconds / cell.fastest.seconds; }

double OwnGain(const Cell& cell) {
  return cell.own.scheme.empty() ? 0 : cell.papers.seconds / cell.own.seconds;
}

}  // namespace

std::vector<Cell> MeasureGrid(Workbench& bench, Distance distance, double seconds) {
  absl::PrintF(
      "| distance | K | length | auto | us a query | fastest | auto / fastest | papers' best | "
      "papers' / own |\n|---|---|---|---|---|---|---|---|---|\n");
  std::vector<Cell> cells;
  for (int k = 1; k <= kGridMostErrors; ++k) {
    for (const int length : kGridLengths) {
      // With a third of the letters in error, nearly every place is a hit under edit distance.
      if (distance == Distance::kEdit && 3 * k > length) continue;
      const Cell& cell = cells.emplace_back(MeasureCell(bench, distance, k, length, seconds));
      absl::PrintF("| %s | %d | %d | %s | %.1f | %s | %.2f | %s | %.2f |\n", NameOf(distance), k,
                   length, cell.chosen.scheme, cell.chosen.seconds * 1e6, cell.fastest.scheme,
                   Lag(cell), cell.papers.scheme, OwnGain(cell));
      std::fflush(stdout);
    }
  }
  return cells;
}

void PrintSummary(const std::vector<Cell>& cells) {
  const auto within = [](const Cell& cell) { return Lag(cell) <= 1.1; };
  absl::PrintF("\nauto is within 1.1 times the fastest in %d of %d cells, and at worst at %.2f.\n",
               std::ranges::count_if(cells, within), cells.size(),
               Lag(std::ranges::max(cells, {}, Lag)));
  int count = 0;
  int wins = 0;
  double logarithms = 0;
  for (const Cell& cell : cells) {
    if (cell.k < 4 || cell.own.scheme.empty()) continue;
    ++count;
    wins += OwnGain(cell) > 1 ? 1 : 0;
    logarithms += std::log(OwnGain(cell));
  }
  absl::PrintF(
      "For K >= 4 our schemes beat the papers' best in %d of %d cells, by a geometric mean of %.2f "
      "over all.\n\n",
      wins, count, std::exp(logarithms / count));
}

}  // namespace nearseq
