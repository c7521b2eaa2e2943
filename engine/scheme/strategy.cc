#include "engine/scheme/strategy.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "engine/scheme/catalogue.h"
#include "engine/scheme/engine_model.h"
#include "engine/scheme/partition.h"

namespace nearseq {
namespace {

// Planning is bounded by counts and not by the clock, so that a shape always gets the same plan.
constexpr size_t kFormsTuned = 4;
constexpr int kEstimatesPerForm = 2000;

// A form of a scheme with a partition for the shape.
struct Fit {
  Scheme scheme;
  std::vector<Search> walks;  // One for each order.
  Partition parts;
  double cost = 0;
};

// The engine walks the searches of one order together, within the widest of their bounds.
std::vector<Search> Walks(const Scheme& scheme) {
  std::vector<Search> walks;
  for (const Search& search : scheme.searches) {
    const auto walk = std::ranges::find(walks, search.order, &Search::order);
    if (walk == walks.end()) {
      walks.push_back(search);
      continue;
    }
    for (size_t i = 0; i < search.order.size(); ++i) {
      walk->lower[i] = std::min(walk->lower[i], search.lower[i]);
      walk->upper[i] = std::max(walk->upper[i], search.upper[i]);
    }
  }
  return walks;
}

// Only letters that can hold errors are worth dividing: exact blocks join the outer parts.
Partition AroundBlocks(const Partition& model, const Shape& shape) {
  const int free_letters = shape.length - shape.exact_5p - shape.exact_3p;
  if (free_letters < std::ssize(model)) return ScaledPartition(shape.length, model);
  Partition parts = ScaledPartition(free_letters, model);
  parts.front() += shape.exact_5p;
  parts.back() += shape.exact_3p;
  return parts;
}

Fit FirstFit(Scheme scheme, const Shape& shape, const EngineModel& model) {
  Fit fit{{}, Walks(scheme), AroundBlocks(Partition(scheme.parts(), 1), shape)};
  fit.cost = model.Cost(fit.walks, fit.parts);
  if (!scheme.designed_parts.empty()) {
    for (const Partition& parts : {AroundBlocks(scheme.designed_parts, shape),
                                   ScaledPartition(shape.length, scheme.designed_parts)}) {
      if (const double cost = model.Cost(fit.walks, parts); cost < fit.cost) {
        fit.parts = parts;
        fit.cost = cost;
      }
    }
  }
  fit.scheme = std::move(scheme);
  return fit;
}

void TuneParts(const EngineModel& model, Fit& fit) {
  const auto cost = [&](const Partition& parts) { return model.Cost(fit.walks, parts); };
  const int trials = kEstimatesPerForm / static_cast<int>(fit.walks.size());
  fit.parts = ImprovedPartition(std::move(fit.parts), cost, trials);
  fit.cost = cost(fit.parts);
}

Strategy StrategyOf(Fit fit, const EngineModel& model) {
  Strategy strategy{std::move(fit.scheme), std::move(fit.parts), {}, 0, fit.cost};
  strategy.switch_depths.resize(strategy.scheme.searches.size());
  for (const Search& walk : fit.walks) {
    const EngineModel::Estimate estimate = model.OfSearch(walk, strategy.parts);
    strategy.nodes += estimate.nodes;
    for (size_t i = 0; i < strategy.switch_depths.size(); ++i) {
      if (strategy.scheme.searches[i].order == walk.order) {
        strategy.switch_depths[i] = estimate.switch_depth;
      }
    }
  }
  return strategy;
}

// The best strategy under each name, cheapest first. Only the likely winners get a tuned partition.
std::vector<Strategy> RankForms(const std::vector<const Scheme*>& forms, const Shape& shape,
                                const EngineModel& model) {
  const bool lopsided = shape.exact_5p > 0 || shape.exact_3p > 0;
  std::vector<Fit> fits;
  for (const Scheme* form : forms) {
    if (form->parts() > shape.length) continue;
    fits.push_back(FirstFit(*form, shape, model));
    if (lopsided) fits.push_back(FirstFit(Mirrored(*form), shape, model));
  }
  std::ranges::stable_sort(fits, {}, &Fit::cost);
  for (size_t i = 0; i < std::min(kFormsTuned, fits.size()); ++i) TuneParts(model, fits[i]);
  std::ranges::stable_sort(fits, {}, &Fit::cost);

  std::vector<Strategy> strategies;
  for (Fit& fit : fits) {
    const auto same_name = [&](const Strategy& s) { return s.scheme.name == fit.scheme.name; };
    if (std::ranges::none_of(strategies, same_name)) {
      strategies.push_back(StrategyOf(std::move(fit), model));
    }
  }
  return strategies;
}

Strategy Scan(const Shape& shape, const EngineModel& model) {
  return {{std::string(kScanScheme), shape.k, {}}, {}, {}, 0, model.ScanCost()};
}

std::vector<Strategy> RankAll(const Catalogue& catalogue, const Shape& shape,
                              const EngineModel& model) {
  // The caps on each kind of error can add up to less than k.
  const int gaps = std::min(shape.max_gaps, shape.max_insertions + shape.max_deletions);
  std::vector<const Scheme*> forms;
  for (const Scheme& form : catalogue.ForErrors(std::min(shape.k, shape.max_mismatches + gaps))) {
    forms.push_back(&form);
  }
  std::vector<Strategy> strategies = RankForms(forms, shape, model);
  if (shape.shortcuts || strategies.empty()) {
    Strategy scan = Scan(shape, model);
    const auto place = std::ranges::upper_bound(strategies, scan.cost, {}, &Strategy::cost);
    strategies.insert(place, std::move(scan));
  }
  return strategies;
}

}  // namespace

absl::StatusOr<std::vector<Strategy>> RankStrategies(const Catalogue& catalogue,
                                                     std::string_view scheme, const Shape& shape,
                                                     const IndexSize& index) {
  const EngineModel model(shape, index);
  if (scheme == kAutoScheme) return RankAll(catalogue, shape, model);
  if (scheme == kScanScheme) return std::vector{Scan(shape, model)};
  const absl::StatusOr<std::vector<const Scheme*>> forms = catalogue.Find(scheme, shape.k);
  if (!forms.ok()) return forms.status();
  std::vector<Strategy> strategies = RankForms(*forms, shape, model);
  if (strategies.empty()) {
    return absl::InvalidArgumentError(
        absl::StrCat("scheme '", std::string(scheme), "' has no form for K = ", shape.k, " and ",
                     shape.length, " letters: it has more parts than that"));
  }
  return strategies;
}

}  // namespace nearseq
