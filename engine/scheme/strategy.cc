#include "engine/scheme/strategy.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "absl/strings/str_cat.h"
#include "engine/scheme/catalogue.h"
#include "engine/scheme/engine_model.h"
#include "engine/scheme/partition.h"
#include "engine/scheme/random_text.h"
#include "engine/scheme/trie.h"
#include "engine/scheme/walk_rules.h"

namespace nearseq {
namespace {

// Planning is bounded by counts and not by the clock, so that a shape always gets the same plan. An
// estimate takes time in proportion to k + 4.
constexpr size_t kFormsTuned = 3;
constexpr double kMostGainOfTuning = 1.12;
constexpr int kTuningWork = 5000;

// A scheme with a partition for the shape.
struct Fit {
  Scheme scheme;
  Partition parts;
  std::vector<Search> walks = {};  // Searches that cost together about what the scheme does.
  double cost = 0;
};

// The search that allows whatever one of these, which have one order, allows.
Search Envelope(const std::vector<Search>& searches) {
  Search envelope = searches.front();
  for (const Search& search : searches) {
    for (size_t i = 0; i < search.order.size(); ++i) {
      envelope.lower[i] = std::min(envelope.lower[i], search.lower[i]);
      envelope.upper[i] = std::max(envelope.upper[i], search.upper[i]);
    }
  }
  return envelope;
}

// Searches of one order share their nodes, so they cost no more than their envelope, nor than each
// on its own. Where they are too many for one automaton, the envelope itself is searched.
void FindWalks(const Shape& shape, const EngineModel& model, Fit& fit) {
  const size_t sharers = StateRange(shape, shape.k).sharers();
  std::vector<Search> searches;
  bool merged = false;
  for (std::vector<Search>& group : GroupByOrder(fit.scheme)) {
    const std::vector<Search> envelope = {Envelope(group)};
    const bool fits = group.size() <= sharers;
    const bool as_one = group.size() > 1 && (fits || shape.shortcuts) &&
                        model.Cost(envelope, fit.parts) < model.Cost(group, fit.parts);
    merged |= as_one && !fits;
    std::ranges::copy(as_one ? envelope : group, std::back_inserter(fit.walks));
    std::ranges::copy(as_one && !fits ? envelope : group, std::back_inserter(searches));
  }
  if (merged) fit.scheme.searches = std::move(searches);
}

Fit FirstFit(Scheme scheme, const Shape& shape, const EngineModel& model) {
  const Partition designed =
      scheme.designed_parts.empty() ? Partition(scheme.parts(), 1) : scheme.designed_parts;
  Fit fit{std::move(scheme), PartitionAroundBlocks(designed, shape)};
  FindWalks(shape, model, fit);
  fit.cost = model.Cost(fit.walks, fit.parts);
  // The designed parts may have held the exact blocks already.
  if (Partition scaled = ScaledPartition(shape.length, designed); scaled != fit.parts) {
    if (const double cost = model.Cost(fit.walks, scaled); cost < fit.cost) {
      fit.parts = std::move(scaled);
      fit.cost = cost;
    }
  }
  return fit;
}

void TuneParts(const EngineModel& model, Fit& fit) {
  const auto cost = [&](const Partition& parts) { return model.Cost(fit.walks, parts); };
  const int trials = kTuningWork / (static_cast<int>(fit.walks.size()) * (fit.scheme.k + 4));
  fit.parts = ImprovedPartition(std::move(fit.parts), cost, trials);
  fit.cost = cost(fit.parts);
}

Strategy StrategyOf(const Fit& fit, const EngineModel& model) {
  Strategy strategy{fit.scheme, fit.parts, {}, 0, fit.cost};
  const std::vector<Search>& searches = strategy.scheme.searches;
  strategy.switch_depths.resize(searches.size());
  for (const Search& walk : fit.walks) {
    const EngineModel::Estimate estimate = model.AtBestSwitch(walk, fit.parts);
    strategy.nodes += estimate.nodes;
    for (size_t i = 0; i < searches.size(); ++i) {
      if (searches[i].order != walk.order) continue;
      strategy.switch_depths[i] = std::max(strategy.switch_depths[i], estimate.switch_depth);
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
  for (size_t i = 0; i < std::min(kFormsTuned, fits.size()); ++i) {
    if (fits[i].cost <= kMostGainOfTuning * fits[0].cost) TuneParts(model, fits[i]);
  }
  std::ranges::stable_sort(fits, {}, &Fit::cost);

  std::vector<Strategy> strategies;
  for (const Fit& fit : fits) {
    const auto same_name = [&](const Strategy& s) { return s.scheme.name == fit.scheme.name; };
    if (std::ranges::none_of(strategies, same_name)) strategies.push_back(StrategyOf(fit, model));
  }
  return strategies;
}

// Where the engine walks the papers' own tries, their count of nodes is exact, also of shared ones.
void CountNodesExactly(const Shape& shape, const IndexSize& index, std::vector<Strategy>& all) {
  if (shape.shortcuts || shape.max_gaps > 0 || shape.exact_5p + shape.exact_3p > 0) return;
  const RandomText text(static_cast<double>(index.letters) / index.shards, 4);
  for (Strategy& strategy : all) {
    strategy.nodes = index.shards *
                     text.Occurring(CountStrings(strategy.scheme, strategy.parts,
                                                 LowerBoundsAt::kPartEnd, 3, text.Depth(shape.k)));
  }
}

Strategy Scan(const Shape& shape, const EngineModel& model) {
  return {{std::string(kScanScheme), shape.k, {}}, {}, {}, 0, model.ScanCost()};
}

absl::StatusOr<std::vector<const Scheme*>> FormsFor(const Catalogue& catalogue,
                                                    std::string_view scheme, const Shape& shape) {
  if (scheme != kAutoScheme) return catalogue.Find(scheme, shape.k);
  // The caps on each kind of error can add up to less than k.
  const int gaps = std::min(shape.max_gaps, shape.max_insertions + shape.max_deletions);
  std::vector<const Scheme*> forms;
  for (const Scheme& form : catalogue.ForErrors(std::min(shape.k, shape.max_mismatches + gaps))) {
    forms.push_back(&form);
  }
  return forms;
}

}  // namespace

absl::StatusOr<std::vector<Strategy>> RankStrategies(const Catalogue& catalogue,
                                                     std::string_view scheme, const Shape& shape,
                                                     const IndexSize& index) {
  const EngineModel model(shape, index);
  if (scheme == kScanScheme) return std::vector{Scan(shape, model)};
  const absl::StatusOr<std::vector<const Scheme*>> forms = FormsFor(catalogue, scheme, shape);
  if (!forms.ok()) return forms.status();
  std::vector<Strategy> strategies = RankForms(*forms, shape, model);
  if (strategies.empty()) {
    return absl::InvalidArgumentError(
        absl::StrCat("scheme '", std::string(scheme), "' has no form for K = ", shape.k, " and ",
                     shape.length, " letters: it has more parts than that"));
  }
  CountNodesExactly(shape, index, strategies);
  if (scheme == kAutoScheme && shape.shortcuts) {
    Strategy scan = Scan(shape, model);
    const auto place = std::ranges::upper_bound(strategies, scan.cost, {}, &Strategy::cost);
    strategies.insert(place, std::move(scan));
  }
  return strategies;
}

}  // namespace nearseq
