#include "tests/bench/schemes/calibration.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

#include "absl/strings/str_format.h"
#include "engine/scheme/engine_model.h"
#include "tests/bench/schemes/samples.h"

namespace nearseq {
namespace {

// What a hit costs after its verification. Every strategy pays it, so the planner need not know.
struct HitCosts {
  double hamming = 5;
  double edit = 40;
};

struct Unknowns {
  EngineConstants engine;
  HitCosts hit;
};

std::vector<std::pair<std::string, double*>> Named(EngineConstants& constants) {
  auto& [text, costs] = constants;
  std::vector<std::pair<std::string, double*>> named;
  for (RepeatFamily& family : text.families) {
    named.insert(named.end(), {{"share", &family.share},
                               {"copies_per_letter", &family.copies_per_letter},
                               {"divergence", &family.divergence},
                               {"branches", &family.branches}});
  }
  named.insert(named.end(), {{"gap_share", &text.gap_share},

                             {"twins", &text.twins},
                             {"twin_spread", &text.twin_spread},

                             {"agreement", &text.agreement},
                             {"clumping", &text.clumping},
                             {"gap_branches", &text.gap_branches},
                             {"turn_branches", &text.turn_branches},
                             {"query", &costs.query},
                             {"search", &costs.search},
                             {"spelling", &costs.spelling},
                             {"table_load", &costs.table_load},
                             {"node", &costs.node},
                             {"level", &costs.level},
                             {"candidate", &costs.candidate},
                             {"verification", &costs.verification},
                             {"band", &costs.band},
                             {"band_letter", &costs.band_letter}});
  for (double& factor : costs.limb_factors) named.emplace_back("limb_factor", &factor);
  return named;
}

enum Target : uint8_t { kTime, kNodes, kTargets };

// The logarithms of predicted over measured. A fifth of what a good strategy takes is added to
// both, so that an error in a single cheap search counts for no more than it matters.
std::array<double, kTargets> ErrorsOf(const Sample& sample, const Measurement& good,
                                      const EngineModel& model, double hit_cost) {
  const auto& [strategy, measured] = sample;
  double cost = model.Cost({}, strategy.parts) + hit_cost * measured.hits / 2;
  double nodes = 0;
  for (size_t i = 0; i < strategy.switch_depths.size(); ++i) {
    const EngineModel::Estimate one =
        model.OfSearch(strategy.scheme.searches[i], strategy.parts, strategy.switch_depths[i]);
    cost += one.cost;
    nodes += one.nodes;
  }
  const auto error = [](double one_strand, double seen, double usual) {
    return std::log((2 * one_strand + usual / 5) / (seen + usual / 5));
  };
  return {error(cost * kSecondsPerLoad, measured.seconds, good.seconds),
          error(nodes, measured.nodes, good.nodes)};
}

// For each sample and target. The planner compares strategies for one shape, and a group's queries
// are a small draw. So the error that a group has in common counts only with `common_weight`.
std::vector<double> Errors(std::span<const SampleGroup> groups, const IndexSize& index,
                           const Unknowns& unknowns, double common_weight) {
  constexpr std::array<double, kTargets> kWeights = {1, 0.6};
  std::vector<double> errors;
  for (const auto& [shape, samples] : groups) {
    const EngineModel model(shape, index, unknowns.engine);
    const double hit_cost = shape.max_gaps > 0 ? unknowns.hit.edit : unknowns.hit.hamming;
    std::vector<std::array<double, kTargets>> raw;
    std::array<double, kTargets> common{};
    for (const Sample& sample : samples) {
      raw.push_back(ErrorsOf(sample, samples.front().measured, model, hit_cost));
      for (size_t i = 0; i < kTargets; ++i) {
        common[i] += raw.back()[i] / static_cast<double>(samples.size());
      }
    }
    for (const auto& one : raw) {
      for (size_t i = 0; i < kTargets; ++i) {
        errors.push_back(kWeights[i] * (one[i] - (1 - common_weight) * common[i]));
      }
    }
  }
  return errors;
}

double Inner(const std::vector<double>& a, const std::vector<double>& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

// The step that lowers the squares of errors + slopes * step, each by its damping, the most.
std::vector<double> DampedStep(std::vector<double> errors,
                               const std::vector<std::vector<double>>& slopes, double damping) {
  constexpr double kLongestStep = 0.5;
  constexpr size_t kSweeps = 300;
  std::vector<double> steps(slopes.size());
  for (size_t turn = 0; turn < kSweeps * steps.size(); ++turn) {
    const std::vector<double>& slope = slopes[turn % steps.size()];
    double& step = steps[turn % steps.size()];
    const double wanted =
        -(Inner(slope, errors) + damping * step) / (Inner(slope, slope) + damping);
    const double change = std::clamp(step + wanted, -kLongestStep, kLongestStep) - step;
    step += change;
    for (size_t i = 0; i < errors.size(); ++i) errors[i] += change * slope[i];
  }
  return steps;
}

std::vector<double*> Values(Unknowns& unknowns) {
  std::vector<double*> values = {&unknowns.hit.hamming, &unknowns.hit.edit};
  for (const auto& [name, value] : Named(unknowns.engine)) values.push_back(value);
  return values;
}

// One step of Levenberg and Marquardt's method, in the unknowns' logarithms.
void Improve(std::span<const SampleGroup> groups, const IndexSize& index, Unknowns& unknowns) {
  constexpr double kProbe = 0.01;
  constexpr double kCommonWeight = 0.25;
  const auto errors_of = [&](const Unknowns& u) { return Errors(groups, index, u, kCommonWeight); };
  const std::vector<double> errors = errors_of(unknowns);
  std::vector<std::vector<double>> slopes;
  for (double* value : Values(unknowns)) {
    const double kept = std::exchange(*value, *value * std::exp(kProbe));
    std::vector<double>& slope = slopes.emplace_back(errors_of(unknowns));
    for (size_t i = 0; i < slope.size(); ++i) slope[i] = (slope[i] - errors[i]) / kProbe;
    *value = kept;
  }
  for (const double damping : {0.3, 3.0, 30.0}) {
    const std::vector<double> steps = DampedStep(errors, slopes, damping);
    Unknowns trial = unknowns;
    for (size_t i = 0; double* value : Values(trial)) *value *= std::exp(steps[i++]);
    for (RepeatFamily& family : trial.engine.text.families) {
      family.share = std::min(family.share, 1.0);
      family.divergence = std::min(family.divergence, 0.7);
    }
    if (const auto after = errors_of(trial); Inner(after, after) < Inner(errors, errors)) {
      unknowns = trial;
      return;
    }
  }
}

void PrintErrors(const char* when, std::span<const SampleGroup> groups, const IndexSize& index,
                 const Unknowns& unknowns) {
  const auto percent = [&](double common_weight) {
    const std::vector<double> errors = Errors(groups, index, unknowns, common_weight);
    double squares = 0;
    for (size_t i = kTime; i < errors.size(); i += kTargets) squares += errors[i] * errors[i];
    return 100 * std::expm1(std::sqrt(squares * +kTargets / static_cast<double>(errors.size())));
  };
  absl::PrintF("%s, a time is typically off by %.1f%%, and by %.1f%% among those of one shape.\n",
               when, percent(1), percent(0));
}

// For one strand, in loads of a cache line.
struct ScanTime {
  double measured;
  double predicted;
  double hits;
};

ScanTime TimeScan(Workbench& bench, int length, int k, Distance distance) {
  SearchOptions options = OptionsFor(k, distance);
  options.scheme = kScanScheme;
  const Strategy scan = bench.planner().Explain(options, length).value().front();
  const std::array plans = {bench.Fixed(scan, options, length)};
  const Measurement time = bench.Compare(plans, options, Workbench::RandomQueries(length, 8))[0];
  return {time.seconds / kSecondsPerLoad / 2, scan.cost, time.hits / 2};
}

void PrintConstant(const std::string& name, double value) {
  absl::PrintF("%-22s %.4g\n", name, value);
}

void PrintScan(Workbench& bench, const HitCosts& hit) {
  const StepCosts now;
  const auto factor = [&](int length, int k, Distance distance) {
    const ScanTime time = TimeScan(bench, length, k, distance);
    return time.measured / time.predicted;
  };
  PrintConstant("hamming_scan", now.hamming_scan * factor(24, 7, Distance::kHamming));
  PrintConstant("short_edit_scan", now.short_edit_scan * factor(24, 4, Distance::kEdit));
  PrintConstant("edit_scan", now.edit_scan * factor(50, 4, Distance::kEdit));
  const ScanTime few = TimeScan(bench, 16, 4, Distance::kHamming);
  const ScanTime many = TimeScan(bench, 16, 6, Distance::kHamming);
  PrintConstant("scan_hit", (many.measured - few.measured) / (many.hits - few.hits) - hit.hamming);
}

}  // namespace

void Calibrate(Workbench& bench) {
  constexpr int kSteps = 12;
  const std::vector<SampleGroup> groups = MeasureSamples(bench);
  const IndexSize& index = bench.planner().index_size();
  Unknowns unknowns;
  PrintErrors("Before the fit", groups, index, unknowns);
  for (int step = 0; step < kSteps; ++step) Improve(groups, index, unknowns);
  PrintErrors("After the fit", groups, index, unknowns);
  for (const auto& [name, value] : Named(unknowns.engine)) PrintConstant(name, *value);
  PrintScan(bench, unknowns.hit);
}

}  // namespace nearseq
