#include "tests/bench/schemes/workbench.h"

#include <algorithm>
#include <cmath>
#include <ctime>
#include <numeric>
#include <random>
#include <string_view>

#include "engine/search/rules.h"
#include "tests/support/random_letters.h"

namespace nearseq {
namespace {

double ThreadSeconds() {
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) + static_cast<double>(now.tv_nsec) * 1e-9;
}

}  // namespace

std::vector<std::string> Workbench::Reads(int length, size_t count) const {
  const PackedText& text = planner_.genome().text();
  std::mt19937_64 random(length);
  std::vector<std::string> reads;
  std::string read(length, ' ');
  while (reads.size() < count) {
    const uint64_t starts = text.end() - PackedText::begin() - length;
    text.Unpack(PackedText::begin() + random() % starts, length, read.data());
    if (read.find('N') != std::string::npos) continue;
    for (char& letter : read) {
      if (random() % 75 == 0) letter = "ACGT"[random() % 4];
    }
    reads.push_back(read);
  }
  return reads;
}

std::vector<std::string> Workbench::RandomQueries(int length, size_t count) {
  std::mt19937 random(length);
  std::vector<std::string> queries(count);
  std::ranges::generate(queries, [&] { return RandomLetters(random, length); });
  return queries;
}

size_t Workbench::QueriesFor(const Strategy& strategy, double seconds) {
  return 1 + static_cast<size_t>(seconds / (2 * strategy.cost * kSecondsPerLoad));
}

Plan Workbench::Fixed(const Strategy& strategy, const SearchOptions& options, int length) const {
  return {strategy, ShapeOf(options, length, options.k), planner_.index_size()};
}

Plan Workbench::Adaptive(const Strategy& strategy, const SearchOptions& options, int length) const {
  return Plan::Adaptive(strategy, ShapeOf(options, length, options.k), planner_.index_size());
}

Measurement Workbench::Measure(const Plan& plan, const SearchOptions& options,
                               std::span<const std::string> queries) {
  const std::vector<std::string_view> views(queries.begin(), queries.end());
  const auto count = static_cast<double>(queries.size());
  Measurement mean;
  const auto add = [&](size_t, Answer& answer) {
    mean.nodes += static_cast<double>(answer.nodes) / count;
    mean.verifications += static_cast<double>(answer.verifications) / count;
    mean.hits += static_cast<double>(answer.hits.size()) / count;
    return true;
  };
  const double start = ThreadSeconds();
  searcher_.Search(planner_, plan, options, views, add, [] { return false; });
  mean.seconds = (ThreadSeconds() - start) / count;
  return mean;
}

std::vector<Measurement> Workbench::Compare(std::span<const Plan> plans,
                                            const SearchOptions& options,
                                            std::span<const std::string> queries) {
  constexpr double kSecondsPerBlock = 0.015;
  constexpr int kPasses = 2;
  const size_t block_size = QueriesFor(plans.front().strategy, kSecondsPerBlock);
  const size_t blocks = std::max<size_t>(1, queries.size() / block_size);
  std::vector least(blocks, std::vector<double>(plans.size(), HUGE_VAL));
  std::vector<Measurement> means(plans.size());
  std::vector<size_t> order(plans.size());
  std::iota(order.begin(), order.end(), 0);
  std::mt19937 random(1);
  for (size_t turn = 0; turn < kPasses * blocks; ++turn) {
    const size_t block = turn % blocks;
    const size_t first = queries.size() * block / blocks;
    const auto some = queries.subspan(first, queries.size() * (block + 1) / blocks - first);
    const double share = static_cast<double>(some.size()) / static_cast<double>(queries.size());
    std::ranges::shuffle(order, random);
    for (const size_t i : order) {
      const Measurement now = Measure(plans[i], options, some);
      least[block][i] = std::min(least[block][i], now.seconds);
      if (turn < (kPasses - 1) * blocks) continue;
      means[i].seconds += least[block][i] * share;
      means[i].nodes += now.nodes * share;
      means[i].verifications += now.verifications * share;
      means[i].hits += now.hits * share;
    }
  }
  return means;
}

SearchOptions OptionsFor(int k, Distance distance) {
  SearchOptions options;
  options.k = k;
  options.distance = distance;
  return options;
}

}  // namespace nearseq
