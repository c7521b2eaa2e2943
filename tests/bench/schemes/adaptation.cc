#include "tests/bench/schemes/adaptation.h"

#include <array>
#include <numeric>
#include <string_view>

#include "absl/strings/str_format.h"

namespace nearseq {
namespace {

// Without those from satellites, whose thousands of hits cost every plan the same.
std::vector<std::string> OrdinaryReads(const Workbench& bench, int length) {
  constexpr size_t kReads = 4000;
  constexpr uint64_t kMostHits = 1000;
  const std::vector<std::string> all = bench.Reads(length, kReads);
  const std::vector<std::string_view> views(all.begin(), all.end());
  SearchOptions options = OptionsFor(2, Distance::kHamming);
  options.count_only = true;
  std::vector<std::string> kept;
  const auto keep = [&](size_t read, const Answer& answer) {
    if (std::reduce(answer.counts.begin(), answer.counts.end()) <= kMostHits) {
      kept.push_back(all[read]);
    }
    return true;
  };
  Searcher().Search(bench.planner(), options, views, keep, [] { return false; });
  return kept;
}

}  // namespace

void MeasureAdaptation(Workbench& bench) {
  struct Line {
    Distance distance;
    int k;
    int length;
  };
  constexpr std::array kLines = {Line{Distance::kHamming, 3, 101}, Line{Distance::kEdit, 3, 75},
                                 Line{Distance::kEdit, 4, 101}, Line{Distance::kEdit, 6, 101},
                                 Line{Distance::kEdit, 6, 150}};
  absl::PrintF("| distance | K | length | us a read | time | nodes | verifications |\n");
  absl::PrintF("|---|---|---|---|---|---|---|\n");
  for (const auto& [distance, k, length] : kLines) {
    const SearchOptions options = OptionsFor(k, distance);
    const Strategy chosen = bench.planner().Explain(options, length).value().front();
    const std::array plans = {bench.Fixed(chosen, options, length),
                              bench.Adaptive(chosen, options, length)};
    const std::vector<Measurement> both =
        bench.Compare(plans, options, OrdinaryReads(bench, length));
    absl::PrintF("| %s | %d | %d | %.0f | %.2f | %.2f | %.2f |\n", NameOf(distance), k, length,
                 both[1].seconds * 1e6, both[1].seconds / both[0].seconds,
                 both[1].nodes / both[0].nodes, both[1].verifications / both[0].verifications);
  }
}

}  // namespace nearseq
