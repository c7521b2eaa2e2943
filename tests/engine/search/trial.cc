#include "tests/engine/search/trial.h"

#include <algorithm>
#include <memory>
#include <sstream>
#include <thread>

#include "engine/search/cpu.h"
#include "engine/search/plan.h"
#include "engine/search/rules.h"
#include "tests/engine/search/shrink.h"
#include "tests/support/test_genome.h"

namespace nearseq {
namespace {

class FreshThreads final : public Crew {
 public:
  explicit FreshThreads(int count) : count_(count) {}

  [[nodiscard]] int Idle() const override { return count_; }

  void Share(int helpers, absl::FunctionRef<void()> work) override {
    std::vector<std::jthread> threads(std::min(helpers, count_));
    for (std::jthread& thread : threads) thread = std::jthread([work] { work(); });
    work();
  }

 private:
  int count_;
};

oracle::Result AsResult(const Answer& answer, const std::string& query, Describer& describer) {
  oracle::Result result;
  result.refused = !answer.status.ok();
  if (result.refused) return result;
  describer.SetQuery(query);
  for (const Hit& hit : answer.hits) result.rows.push_back(AsRow(describer.Describe(hit)));
  result.counts.assign(answer.counts.begin(), answer.counts.begin() + answer.k + 1);
  result.more_hits = answer.more_hits;
  return result;
}

std::string Judge(const oracle::Result& expected, const oracle::Result& found) {
  if (found.refused != expected.refused) return found.refused ? "refused" : "not refused";
  if (std::string rows = Difference(expected.rows, found.rows); !rows.empty()) return rows;
  if (found.more_hits != expected.more_hits) return "the mark for more hits is wrong";
  if (found.counts == expected.counts) return "";
  return "the counts are " + testing::PrintToString(found.counts) + ", not " +
         testing::PrintToString(expected.counts);
}

// What goes wrong first; empty if nothing does.
std::string FindFault(const Trial& trial) {
  std::vector<oracle::Result> expected;
  for (const std::string& query : trial.queries) {
    expected.push_back(oracle::Search(trial.genome, query, trial.options));
    for (const oracle::Row& row : expected.back().rows) {
      const std::string fault = oracle::Replay(trial.genome, query, trial.options, row);
      if (!fault.empty()) return "in the oracle's " + testing::PrintToString(row) + ", " + fault;
    }
  }
  const std::unique_ptr<const Genome> genome = MakeGenome(trial.genome, trial.build);
  for (const Way& way : trial.ways) {
    const std::vector<oracle::Result> found = RunEngine(*genome, trial.queries, trial.options, way);
    if (found.size() != expected.size()) return "a query has no answer";
    for (size_t query = 0; query < found.size(); ++query) {
      const std::string fault = Judge(expected[query], found[query]);
      if (!fault.empty()) return "query " + std::to_string(query) + ": " + fault;
    }
  }
  return "";
}

}  // namespace

testing::AssertionResult Agrees(const Trial& trial) {
  if (FindFault(trial).empty()) return testing::AssertionSuccess();
  const Trial small = Shrink(trial, [](const Trial& next) { return !FindFault(next).empty(); });
  return testing::AssertionFailure() << FindFault(small) << '\n' << Show(small);
}

std::vector<oracle::Result> RunEngine(const Genome& genome, std::span<const std::string> queries,
                                      const oracle::Options& options, const Way& way) {
  SearchOptions engine_options = EngineOptions(options);
  engine_options.scheme = way.scheme;
  engine_options.shortcuts = way.shortcuts;
  EXPECT_EQ(CheckOptions(engine_options), absl::OkStatus());
  EXPECT_TRUE(UseCpuPath(way.cpu.empty() ? CpuPaths().front() : way.cpu));

  const Planner planner(genome, BuiltInSchemes());
  FreshThreads crew(way.helpers);
  Searcher searcher(way.limits, way.helpers > 0 ? &crew : nullptr);
  Describer describer(genome.text(), engine_options);
  const std::vector<std::string_view> views(queries.begin(), queries.end());
  std::vector<oracle::Result> results;
  const auto sink = [&](size_t query, const Answer& answer) {
    EXPECT_EQ(query, results.size());
    results.push_back(AsResult(answer, queries[query], describer));
    return true;
  };
  const auto never = [] { return false; };
  size_t answered = 0;
  if (way.strategy) {
    const size_t length = queries.front().size();
    const Shape shape =
        ShapeOf(engine_options, static_cast<int>(length), ErrorsAllowed(engine_options, length));
    const Plan plan(*way.strategy, shape, planner.index_size());
    answered = searcher.Search(planner, plan, engine_options, views, sink, never);
  } else {
    answered = searcher.Search(planner, engine_options, views, sink, never);
  }
  EXPECT_EQ(answered, results.size());
  return results;
}

std::string Difference(std::span<const oracle::Row> expected, std::span<const oracle::Row> found) {
  const auto [wanted, got] = std::ranges::mismatch(expected, found);
  if (wanted == expected.end() && got == found.end()) return "";
  std::ostringstream text;
  text << "row " << wanted - expected.begin() << " of " << expected.size() << " should be "
       << (wanted == expected.end() ? "none" : testing::PrintToString(*wanted)) << " but is "
       << (got == found.end() ? "none" : testing::PrintToString(*got));
  return text.str();
}

SearchOptions EngineOptions(const oracle::Options& options) {
  SearchOptions engine;
  engine.k = options.k;
  if (options.errors_per_thousand) engine.error_rate = *options.errors_per_thousand / 1000.0;
  engine.distance = options.hamming ? Distance::kHamming : Distance::kEdit;
  engine.ambiguous = options.ambiguous_is_mismatch ? Ambiguous::kMismatch : Ambiguous::kIupac;
  engine.all_ends = options.all_ends;
  engine.pam = options.pam;
  engine.pam5 = options.pam5;
  engine.exact_5p = options.exact_5p;
  engine.exact_3p = options.exact_3p;
  engine.max_mismatches = options.max_mismatches;
  engine.max_insertions = options.max_insertions;
  engine.max_deletions = options.max_deletions;
  engine.max_indels = options.max_indels;
  if (options.plus != options.minus)
    engine.strands = options.plus ? Strands::kPlus : Strands::kMinus;
  engine.strata = options.strata;
  engine.max_hits = options.max_hits.value_or(engine.max_hits);
  engine.count_only = options.count;
  return engine;
}

oracle::Row AsRow(const Alignment& alignment) {
  return {.sequence = alignment.sequence,
          .start = static_cast<int64_t>(alignment.start),
          .end = static_cast<int64_t>(alignment.end),
          .minus = alignment.minus,
          .distance = alignment.distance,
          .mismatches = alignment.mismatches,
          .insertions = alignment.insertions,
          .deletions = alignment.deletions,
          .cigar = std::string(alignment.cigar),
          .match = std::string(alignment.match)};
}

const Catalogue& BuiltInSchemes() {
  static const Catalogue catalogue = Catalogue::BuiltIn();
  return catalogue;
}

}  // namespace nearseq
