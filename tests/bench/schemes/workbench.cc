#include "tests/bench/schemes/workbench.h"

#include <algorithm>
#include <ctime>
#include <random>
#include <string_view>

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

Measurement Workbench::Measure(const Strategy& strategy, const SearchOptions& options,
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
  searcher_.Search(planner_, strategy, options, views, add, [] { return false; });
  mean.seconds = (ThreadSeconds() - start) / count;
  return mean;
}

std::vector<Measurement> Workbench::Compare(std::span<const Strategy> strategies,
                                            const SearchOptions& options,
                                            std::span<const std::string> queries, int rounds) {
  std::vector<Measurement> best(strategies.size());
  for (int round = 0; round < rounds; ++round) {
    for (size_t i = 0; i < strategies.size(); ++i) {
      const Measurement now = Measure(strategies[i], options, queries);
      if (round == 0 || now.seconds < best[i].seconds) best[i] = now;
    }
  }
  return best;
}

SearchOptions OptionsFor(int k, Distance distance) {
  SearchOptions options;
  options.k = k;
  options.distance = distance;
  return options;
}

}  // namespace nearseq
