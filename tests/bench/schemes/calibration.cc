#include "tests/bench/schemes/calibration.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <random>
#include <utility>

#include "absl/strings/str_format.h"
#include "engine/scheme/engine_model.h"
#include "engine/scheme/partition.h"
#include "engine/search/rules.h"

namespace nearseq {
namespace {

constexpr size_t kSamples = 400;
constexpr double kSecondsPerSample = 0.03;
constexpr size_t kTargets = 3;  // Time, nodes and candidates.

struct Sample {
  Shape shape;
  Strategy strategy;  // Of a few searches that share no nodes.
  Measurement measured;
};

// Searches of some built-in scheme, with parts and switch depths around those of a good plan.
Sample DrawSample(const Workbench& bench, const SearchOptions& options, int length,
                  std::mt19937& random) {
  const auto draw = [&](const auto& items) -> auto& { return items[random() % items.size()]; };
  const Shape shape = ShapeOf(options, length, options.k);
  std::vector<Strategy> ranked = bench.planner().Explain(options, length).value();
  std::erase_if(ranked, [](const Strategy& one) { return one.parts.empty(); });
  std::erase_if(ranked, [most = 3 * ranked[0].cost](const auto& one) { return one.cost > most; });
  Strategy strategy = draw(ranked);
  const std::vector<Search> all = std::exchange(strategy.scheme.searches, {});
  for (int& part : strategy.parts) part *= 8 + static_cast<int>(random() % 4);
  strategy.parts = ScaledPartition(length, strategy.parts);
  strategy.switch_depths.clear();
  strategy.cost = EngineConstants().query;
  const EngineModel model(shape, bench.planner().index_size());
  const int offset = draw(std::array{-5, -3, -1, 0, 0, 2, 5, 12});
  for (int tries = draw(std::array{1, 4}); tries > 0; --tries) {
    const Search& search = draw(all);
    if (std::ranges::count(strategy.scheme.searches, search.order, &Search::order) > 0) continue;
    const int best = std::min(length, model.OfSearch(search, strategy.parts).switch_depth);
    const int depth = std::max(14, best + offset);
    strategy.scheme.searches.push_back(search);
    strategy.switch_depths.push_back(depth);
    strategy.cost += model.OfSearch(search, strategy.parts, depth).cost;
  }
  return {shape, std::move(strategy), {}};
}

std::vector<Sample> MeasureSamples(Workbench& bench) {
  constexpr std::array kLengths = {16, 20, 20, 24, 24, 32, 40, 50, 75, 101, 101, 101, 150};
  constexpr std::array kErrors = {1, 2, 2, 3, 3, 4, 4, 5, 6, 6, 8};
  constexpr size_t kFewestQueries = 40;
  std::mt19937 random(1);
  std::vector<Sample> samples;
  while (samples.size() < kSamples) {
    const int length = kLengths[random() % kLengths.size()];
    const int k = kErrors[random() % kErrors.size()];
    const SearchOptions options =
        OptionsFor(k, random() % 2 == 0 ? Distance::kEdit : Distance::kHamming);
    Sample sample = DrawSample(bench, options, length, random);
    const size_t count = Workbench::QueriesFor(sample.strategy, kSecondsPerSample);
    if (count < kFewestQueries) continue;
    sample.measured = bench.Measure(sample.strategy, options, bench.Reads(length, count));
    samples.push_back(std::move(sample));
  }
  return samples;
}

std::vector<std::pair<std::string, double*>> Fitted(EngineConstants& c) {
  std::vector<std::pair<std::string, double*>> fitted;
  for (RepeatFamily& family : c.families) {
    fitted.insert(fitted.end(), {{"family share", &family.share},
                                 {"  copies_per_letter", &family.copies_per_letter},
                                 {"  divergence", &family.divergence}});
  }
  fitted.insert(fitted.end(), {{"gap_branches", &c.gap_branches},
                               {"turn_gain", &c.turn_gain},
                               {"repeat_gain", &c.repeat_gain},
                               {"query", &c.query},
                               {"search", &c.search},
                               {"level", &c.level},
                               {"spelling", &c.spelling},
                               {"table_load", &c.table_load},
                               {"node", &c.node},
                               {"candidate", &c.candidate},
                               {"edit_candidate", &c.edit_candidate},
                               {"edit_letter", &c.edit_letter}});
  for (double& factor : c.word_factors) fitted.emplace_back("word_factor", &factor);
  return fitted;
}

// Constants under which a cost is a count.
EngineConstants Counting(EngineConstants c, double node, double candidate) {
  c.query = c.search = c.level = c.spelling = c.table_load = 0;
  c.locate_step = c.edit_candidate = c.edit_letter = 0;
  c.word_factors.fill(1);
  c.node = node;
  c.candidate = candidate;
  return c;
}

double Cost(const EngineModel& model, const Strategy& strategy) {
  double cost = model.Cost({}, strategy.parts);
  for (size_t i = 0; i < strategy.switch_depths.size(); ++i) {
    cost +=
        model.OfSearch(strategy.scheme.searches[i], strategy.parts, strategy.switch_depths[i]).cost;
  }
  return cost;
}

// The logarithms of predicted over measured, for each sample and target.
std::vector<double> Errors(const std::vector<Sample>& samples, const IndexSize& index,
                           const EngineConstants& constants) {
  // The engine also counts the nodes that leave the index, which are nearly one a candidate.
  const std::array views = {constants, Counting(constants, 1, 0.8), Counting(constants, 0, 1)};
  std::vector<double> errors;
  for (const auto& [shape, strategy, measured] : samples) {
    const std::array seen = {measured.seconds / kSecondsPerLoad, measured.nodes,
                             measured.verifications};
    for (size_t i = 0; i < kTargets; ++i) {
      const double predicted = 2 * Cost(EngineModel(shape, index, views[i]), strategy);
      errors.push_back(std::log((predicted + 1) / (seen[i] + 1)));
    }
  }
  return errors;
}

// One damped Gauss-Newton step in the constants' logarithms.
void Improve(const std::vector<Sample>& samples, const IndexSize& index,
             EngineConstants& constants) {
  constexpr double kProbe = 0.02;
  constexpr double kDamping = 1.5;
  constexpr double kLongestStep = 0.4;
  const auto dot = [](const std::vector<double>& a, const std::vector<double>& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
  };
  const auto fitted = Fitted(constants);
  std::vector<double> errors = Errors(samples, index, constants);
  std::vector<std::vector<double>> slopes;
  for (const auto& [name, value] : fitted) {
    const double kept = std::exchange(*value, *value * std::exp(kProbe));
    std::vector<double>& slope = slopes.emplace_back(Errors(samples, index, constants));
    for (size_t i = 0; i < slope.size(); ++i) slope[i] = (slope[i] - errors[i]) / kProbe;
    *value = kept;
  }
  std::vector<double> steps(fitted.size());
  for (size_t turn = 0; turn < 300 * steps.size(); ++turn) {
    const std::vector<double>& slope = slopes[turn % steps.size()];
    double& step = steps[turn % steps.size()];
    const double wanted = -(dot(slope, errors) + kDamping * step) / (dot(slope, slope) + kDamping);
    const double change = std::clamp(step + wanted, -kLongestStep, kLongestStep) - step;
    step += change;
    for (size_t i = 0; i < errors.size(); ++i) errors[i] += change * slope[i];
  }
  for (size_t i = 0; i < steps.size(); ++i) *fitted[i].second *= std::exp(steps[i]);
  for (RepeatFamily& family : constants.families) {
    family.share = std::min(family.share, 1.0);
    family.divergence = std::min(family.divergence, 0.7);
  }
}

void PrintErrors(const char* when, const std::vector<double>& errors) {
  std::array<double, kTargets> squares{};
  for (size_t i = 0; i < errors.size(); ++i) squares[i % kTargets] += errors[i] * errors[i];
  const auto factor = [&](size_t i) { return std::exp(std::sqrt(squares[i] / kSamples)); };
  absl::PrintF(
      "%s, the model is typically off by a factor of %.2f in time, %.2f in nodes and "
      "%.2f in candidates\n",
      when, factor(0), factor(1), factor(2));
}

void PrintScan(Workbench& bench, const char* name, double constant, int length, Distance distance) {
  SearchOptions options = OptionsFor(4, distance);
  options.scheme = kScanScheme;
  const Strategy scan = bench.planner().Explain(options, length).value().front();
  const double seconds = bench.Measure(scan, options, Workbench::RandomQueries(length, 4)).seconds;
  absl::PrintF("%-22s %.3g\n", name, constant * seconds / (2 * scan.cost * kSecondsPerLoad));
}

}  // namespace

void Calibrate(Workbench& bench) {
  constexpr int kSteps = 5;
  const std::vector<Sample> samples = MeasureSamples(bench);
  const IndexSize& index = bench.planner().index_size();
  EngineConstants constants;
  PrintErrors("Before the fit", Errors(samples, index, constants));
  for (int step = 0; step < kSteps; ++step) Improve(samples, index, constants);
  PrintErrors("After the fit", Errors(samples, index, constants));
  for (const auto& [name, value] : Fitted(constants)) absl::PrintF("%-22s %.3g\n", name, *value);
  PrintScan(bench, "hamming_scan", constants.hamming_scan, 24, Distance::kHamming);
  PrintScan(bench, "short_edit_scan", constants.short_edit_scan, 24, Distance::kEdit);
  PrintScan(bench, "edit_scan", constants.edit_scan, 50, Distance::kEdit);
}

}  // namespace nearseq
