// The time for a node, a locate, a verification and a scanned letter on a real index, beside the
// time for one random cache line of that index, which is the limit.
//
//   kernel-bench GENOME.nsq [flags of Google Benchmark]
#include <benchmark/benchmark.h>

#include <algorithm>
#include <cstdio>
#include <random>
#include <string>
#include <vector>

#include "engine/search/locate.h"
#include "engine/search/searcher.h"
#include "engine/search/verifier.h"
#include "tests/support/random_letters.h"

namespace nearseq {
namespace {

// Enough that an iteration's loads are not in any cache when they come round again.
constexpr size_t kManyLoads = size_t{1} << 21;

void ReportEach(benchmark::State& state, uint64_t items) {
  state.counters["each"] = benchmark::Counter(
      static_cast<double>(items), benchmark::Counter::kIsRate | benchmark::Counter::kInvert);
}

// Random lines of what a walk reads: both transforms and the k-mer table.
std::vector<const char*> RandomLines(const Genome& genome) {
  const FmIndex& index = genome.shards().front();
  const std::array arrays = {std::as_bytes(index.forward), std::as_bytes(index.reverse),
                             std::as_bytes(index.kmers)};
  std::mt19937_64 random(1);
  std::vector<const char*> lines(kManyLoads);
  for (const char*& line : lines) {
    const std::span<const std::byte> bytes = arrays[random() % arrays.size()];
    line = reinterpret_cast<const char*>(&bytes[random() % bytes.size()]);
  }
  return lines;
}

void PrefetchedLine(benchmark::State& state, const Genome* genome) {
  constexpr size_t kAhead = 64;
  const std::vector<const char*> lines = RandomLines(*genome);
  for ([[maybe_unused]] auto iteration : state) {
    int sum = 0;
    for (size_t i = kAhead; i < lines.size(); ++i) {
      PrefetchLine(lines[i]);
      sum += *lines[i - kAhead];
    }
    benchmark::DoNotOptimize(sum);
  }
  ReportEach(state, state.iterations() * lines.size());
}

void AwaitedLine(benchmark::State& state, const Genome* genome) {
  const std::vector<const char*> lines = RandomLines(*genome);
  int zero = 0;
  benchmark::DoNotOptimize(zero);
  for ([[maybe_unused]] auto iteration : state) {
    int offset = 0;
    for (const char* line : lines) offset = line[offset] & zero;
    benchmark::DoNotOptimize(offset);
  }
  ReportEach(state, state.iterations() * lines.size());
}

struct RandomQueries {
  size_t count;
  int length;
  int k;
  Distance distance;
  std::string_view scheme = kAutoScheme;
};

// The whole time of the search for each node, or for the scan each letter of each strand.
void Searches(benchmark::State& state, const Planner* planner, RandomQueries row) {
  std::mt19937 random(1);
  std::vector<std::string> letters(row.count);
  for (std::string& query : letters) query = RandomLetters(random, row.length);
  const std::vector<std::string_view> queries(letters.begin(), letters.end());
  SearchOptions options;
  options.k = row.k;
  options.distance = row.distance;
  options.scheme = row.scheme;
  Searcher searcher;
  uint64_t items = 0;
  const auto sink = [&](size_t, Answer& answer) {
    items += row.scheme == kScanScheme ? 2 * planner->index_size().letters : answer.nodes;
    return true;
  };
  for ([[maybe_unused]] auto iteration : state) {
    searcher.Search(*planner, options, queries, sink, [] { return false; });
  }
  ReportEach(state, items);
}

void LocatedRow(benchmark::State& state, const Genome* genome) {
  std::mt19937 random(1);
  std::vector<Interval> intervals(kManyLoads, {0, 0, 1, 0, 0, 0});
  for (Interval& interval : intervals) interval.row = random() % genome->shards().front().rows;
  std::vector<Candidate> candidates(intervals.size());
  LocateScratch scratch;
  for ([[maybe_unused]] auto iteration : state) {
    Locate(genome->shards(), intervals, candidates.data(), scratch);
  }
  ReportEach(state, state.iterations() * intervals.size());
}

// Sixteen false candidates for each read of 101 letters, at K = 4.
void Verification(benchmark::State& state, const Genome* genome, Distance distance) {
  constexpr size_t kEach = 16;
  constexpr size_t kBatch = WorkLimits().batch_candidates / kEach;
  std::mt19937 random(1);
  SearchOptions options;
  options.distance = distance;
  Pattern pattern;
  pattern.Assign(options, RandomLetters(random, 101));
  const Rules rules = RulesOf(options, pattern.length(), 4);
  std::vector<Candidate> candidates;
  std::vector<Comparison> comparisons;
  candidates.reserve(kManyLoads);
  for (size_t i = 0; i < kManyLoads; ++i) {
    candidates.emplace_back(random() % genome->text().end(), random() % 2 == 0);
  }
  for (size_t i = 0; i < kManyLoads; i += kEach) {
    const std::span<Candidate> own = std::span(candidates).subspan(i, kEach);
    std::ranges::sort(own);
    comparisons.push_back({&pattern, &rules, own});
  }
  Verifier verifier;
  for ([[maybe_unused]] auto iteration : state) {
    for (size_t i = 0; i < comparisons.size(); i += kBatch) {
      verifier.Compare(genome->text(), std::span(comparisons).subspan(i, kBatch));
    }
  }
  ReportEach(state, state.iterations() * candidates.size());
}

void Register(const Planner* planner) {
  using benchmark::RegisterBenchmark;
  using enum Distance;
  const Genome* genome = &planner->genome();
  RegisterBenchmark("line/prefetched", PrefetchedLine, genome);
  RegisterBenchmark("line/awaited", AwaitedLine, genome);
  RegisterBenchmark("node/random24-H2", Searches, planner, RandomQueries{50'000, 24, 2, kHamming});
  RegisterBenchmark("node/random24-H3", Searches, planner, RandomQueries{10'000, 24, 3, kHamming});
  RegisterBenchmark("node/random24-E2", Searches, planner, RandomQueries{10'000, 24, 2, kEdit});
  RegisterBenchmark("node/random20-E3", Searches, planner, RandomQueries{500, 20, 3, kEdit});
  RegisterBenchmark("locate", LocatedRow, genome);
  RegisterBenchmark("verify/hamming", Verification, genome, kHamming);
  RegisterBenchmark("verify/edit", Verification, genome, kEdit);
  RegisterBenchmark("scan/40-H12", Searches, planner, RandomQueries{4, 40, 12, kHamming, "scan"});
  RegisterBenchmark("scan/40-E10", Searches, planner, RandomQueries{4, 40, 10, kEdit, "scan"});
}

}  // namespace
}  // namespace nearseq

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  if (argc != 2) {
    std::fputs("usage: kernel-bench GENOME.nsq [flags of Google Benchmark]\n", stderr);
    return 2;
  }
  const auto genome = nearseq::Genome::Open(argv[1], {});
  if (!genome.ok()) {
    std::fprintf(stderr, "%s\n", genome.status().ToString().c_str());
    return 1;
  }
  const nearseq::Catalogue catalogue = nearseq::Catalogue::BuiltIn();
  const nearseq::Planner planner(**genome, catalogue);
  nearseq::Register(&planner);
  benchmark::RunSpecifiedBenchmarks();
  return 0;
}
