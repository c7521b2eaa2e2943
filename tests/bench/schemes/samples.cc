#include "tests/bench/schemes/samples.h"

#include <algorithm>
#include <array>
#include <random>
#include <utility>

#include "engine/scheme/engine_model.h"
#include "engine/scheme/partition.h"
#include "engine/scheme/trie.h"
#include "engine/search/rules.h"

namespace nearseq {
namespace {

constexpr size_t kSamplesInGroup = 12;
constexpr double kSecondsPerSample = 0.04;
constexpr size_t kFewestQueries = 24;
constexpr double kMostSecondsPerQuery = 0.002;

// Keeps one search of each order, or just one.
void Thin(Strategy& strategy, bool just_one, std::mt19937& random) {
  std::vector<Search> kept;
  for (const std::vector<Search>& group : GroupByOrder(strategy.scheme)) {
    kept.push_back(group[random() % group.size()]);
  }
  if (just_one) kept = {kept[random() % kept.size()]};
  strategy.switch_depths.resize(kept.size());
  strategy.scheme.searches = std::move(kept);
}

// The planner's first strategies, and then the cheapest forms of the catalogue.
std::vector<Strategy> Promising(const Workbench& bench, const SearchOptions& options, int length) {
  const Shape shape = ShapeOf(options, length, options.k);
  const EngineModel model(shape, bench.planner().index_size());
  std::vector<Strategy> all = bench.planner().Explain(options, length).value();
  std::erase_if(all, [](const Strategy& one) { return one.parts.empty(); });
  all.resize(std::min<size_t>(all.size(), 4));
  const auto planned = std::ssize(all);
  for (const Scheme& form : bench.catalogue().ForErrors(options.k)) {
    if (form.designed_parts.empty()) continue;
    Strategy& strategy =
        all.emplace_back(Strategy{form, PartitionAroundBlocks(form.designed_parts, shape), {}});
    strategy.cost = model.Cost(form.searches, strategy.parts);
    for (const Search& search : form.searches) {
      strategy.switch_depths.push_back(model.AtBestSwitch(search, strategy.parts).switch_depth);
    }
  }
  std::ranges::stable_sort(all.begin() + planned, all.end(), {}, &Strategy::cost);
  std::erase_if(all, [most = 2 * all[0].cost](const auto& one) { return one.cost > most; });
  return all;
}

// The cheapest as they are, and more with parts and switch depths around theirs.
std::vector<Strategy> Draw(const std::vector<Strategy>& ranked, int length, std::mt19937& random) {
  constexpr std::array kSwitchDepths = {15, 17, 18, 18, 20, 23, 27, 35};
  std::vector<Strategy> drawn;
  while (drawn.size() < kSamplesInGroup) {
    const bool as_planned = drawn.size() < std::min(kSamplesInGroup / 2, ranked.size());
    Strategy& strategy = drawn.emplace_back(
        ranked[as_planned ? drawn.size()
                          : random() % std::min(kSamplesInGroup / 2, ranked.size())]);
    Thin(strategy, !as_planned && random() % 2 == 0, random);
    if (as_planned) continue;
    for (int& part : strategy.parts) part *= 6 + static_cast<int>(random() % 5);
    strategy.parts = ScaledPartition(length, strategy.parts);
    strategy.switch_depths.assign(strategy.scheme.searches.size(),
                                  kSwitchDepths[random() % kSwitchDepths.size()]);
  }
  return drawn;
}

// Pieces of the genome; with a PAM, those that stand before NGG.
std::vector<std::string> Queries(const Workbench& bench, const SearchOptions& options, int length,
                                 size_t count) {
  if (options.pam.empty()) return bench.Reads(length, count);
  std::vector<std::string> guides;
  for (const std::string& site : bench.Reads(length + 3, 40 * count)) {
    if (site.ends_with("GG") && guides.size() < count) guides.push_back(site.substr(0, length));
  }
  return guides;
}

void AddGroup(Workbench& bench, const SearchOptions& options, int length, std::mt19937& random,
              std::vector<SampleGroup>& groups) {
  const std::vector<Strategy> ranked = Promising(bench, options, length);
  if (Workbench::QueriesFor(ranked[0], kMostSecondsPerQuery) < 2) return;
  const size_t count =
      std::max(kFewestQueries, Workbench::QueriesFor(ranked[0], kSecondsPerSample));
  SampleGroup& group = groups.emplace_back(SampleGroup{ShapeOf(options, length, options.k), {}});
  std::vector<Plan> drawn;
  for (const Strategy& strategy : Draw(ranked, group.shape.length, random)) {
    drawn.push_back(bench.Fixed(strategy, options, length));
  }
  const std::vector<Measurement> measured =
      bench.Compare(drawn, options, Queries(bench, options, length, count));
  for (size_t i = 0; i < drawn.size(); ++i)
    group.samples.push_back({drawn[i].strategy, measured[i]});
}

}  // namespace

std::vector<SampleGroup> MeasureSamples(Workbench& bench) {
  std::mt19937 random(1);
  std::vector<SampleGroup> groups;
  for (const int k : {1, 2, 3, 4, 5, 6, 8}) {
    for (const Distance distance : {Distance::kHamming, Distance::kEdit}) {
      SearchOptions options = OptionsFor(k, distance);
      for (const int length : {16, 20, 24, 32, 50, 75, 101, 150}) {
        if (4 * k <= length) AddGroup(bench, options, length, random, groups);
      }
      options.pam = "NGG";
      options.max_indels = 1;
      if (k >= 3 && k <= 5) AddGroup(bench, options, 20, random, groups);
    }
  }
  return groups;
}

}  // namespace nearseq
