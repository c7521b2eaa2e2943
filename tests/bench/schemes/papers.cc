#include "tests/bench/schemes/papers.h"

#include <array>
#include <utility>

#include "absl/strings/str_format.h"
#include "engine/scheme/engine_model.h"
#include "engine/scheme/partition.h"
#include "engine/search/rules.h"

namespace nearseq {
namespace {

constexpr double kSecondsPerRun = 0.4;

SearchOptions PlainOptions(int k, Distance distance) {
  SearchOptions options = OptionsFor(k, distance);
  options.shortcuts = false;
  return options;
}

// With even parts unless `parts` are given.
Plan Plain(const Workbench& bench, const SearchOptions& options, const char* name, int length,
           Partition parts = {}) {
  const Scheme& scheme = *bench.catalogue().Find(name, options.k).value().front();
  if (parts.empty()) parts = EvenPartition(length, scheme.parts());
  const EngineModel model(ShapeOf(options, length, options.k), bench.planner().index_size());
  const double cost = model.Cost(scheme.searches, parts);
  return bench.Fixed(
      {scheme, std::move(parts), std::vector(scheme.searches.size(), 2 * length), 0, cost}, options,
      length);
}

// FAMOUS, Table 2: the speed-up over backtracking, with K + 1 and K + 2 parts.
void RepeatFamous(Workbench& bench) {
  constexpr int kLength = 101;
  constexpr std::array<std::array<double, 2>, 3> kPublished = {
      {{2.95, 3.09}, {13.61, 14.31}, {32.39, 35.19}}};
  absl::PrintF("| K | famous-k1 | famous-k2 | auto, with shortcuts |\n|---|---|---|---|\n");
  for (int k = 1; k <= 3; ++k) {
    const SearchOptions options = PlainOptions(k, Distance::kHamming);
    const std::array plans = {Plain(bench, options, "backtracking", kLength),
                              Plain(bench, options, "famous-k1", kLength),
                              Plain(bench, options, "famous-k2", kLength)};
    const std::vector<std::string> reads =
        bench.Reads(kLength, Workbench::QueriesFor(plans[0].strategy, 6 * kSecondsPerRun));
    const std::vector<Measurement> times = bench.Compare(plans, options, reads);
    const SearchOptions usual = OptionsFor(k, Distance::kHamming);
    const std::array chosen = {
        bench.Adaptive(bench.planner().Explain(usual, kLength).value().front(), usual, kLength)};
    const double slow = times[0].seconds;
    absl::PrintF("| %d | %.1f (%.1f) | %.1f (%.1f) | %.0f |\n", k, slow / times[1].seconds,
                 kPublished[k - 1][0], slow / times[2].seconds, kPublished[k - 1][1],
                 slow / bench.Compare(chosen, usual, reads)[0].seconds);
  }
}

// Kucherov et al., Tables 5 and 7: times as percentages of that with 3 even parts.
void RepeatKucherov(Workbench& bench) {
  struct Row {
    Distance distance;
    int length;
    Partition three;
    Partition four;
    std::array<int, 3> published;
  };
  const std::vector<Row> rows = {
      {Distance::kHamming, 15, {6, 6, 3}, {3, 5, 1, 6}, {102, 102, 102}},
      {Distance::kHamming, 24, {10, 7, 7}, {7, 4, 4, 9}, {76, 95, 73}},
      {Distance::kHamming, 33, {13, 10, 10}, {11, 5, 6, 11}, {84, 120, 72}},
      {Distance::kHamming, 42, {14, 14, 14}, {14, 6, 8, 14}, {100, 175, 115}},
      {Distance::kEdit, 15, {6, 6, 3}, {3, 5, 1, 6}, {99, 95, 97}},
      {Distance::kEdit, 24, {11, 5, 8}, {7, 4, 4, 9}, {62, 71, 48}},
      {Distance::kEdit, 33, {13, 10, 10}, {11, 5, 6, 11}, {65, 103, 56}},
      {Distance::kEdit, 42, {14, 14, 14}, {14, 6, 8, 14}, {100, 225, 100}}};
  absl::PrintF("\n| distance | length | 3 uneven | 4 even | 4 uneven |\n|---|---|---|---|---|\n");
  for (const auto& [distance, length, three, four, published] : rows) {
    const SearchOptions options = PlainOptions(2, distance);
    const std::array plans = {Plain(bench, options, "kucherov-k1", length),
                              Plain(bench, options, "kucherov-k1", length, three),
                              Plain(bench, options, "kucherov-k2", length),
                              Plain(bench, options, "kucherov-k2", length, four)};
    const std::vector<std::string> queries =
        Workbench::RandomQueries(length, Workbench::QueriesFor(plans[0].strategy, kSecondsPerRun));
    const std::vector<Measurement> times = bench.Compare(plans, options, queries);
    absl::PrintF("| %s | %d |", NameOf(distance), length);
    for (size_t i = 0; i < published.size(); ++i) {
      absl::PrintF(" %.0f%% (%d%%) |", 100 * times[i + 1].seconds / times[0].seconds, published[i]);
    }
    absl::PrintF("\n");
  }
}

}  // namespace

void RepeatPapers(Workbench& bench) {
  RepeatFamous(bench);
  RepeatKucherov(bench);
}

}  // namespace nearseq
