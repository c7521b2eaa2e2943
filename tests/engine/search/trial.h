// One search by the engine, held against the oracle.
#pragma once

#include <gtest/gtest.h>

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "engine/scheme/catalogue.h"
#include "engine/search/describer.h"
#include "engine/search/options.h"
#include "engine/search/searcher.h"
#include "index_builder/build_options.h"
#include "tests/oracle/oracle.h"

namespace nearseq {

// A way to search. No field may change an answer.
struct Way {
  std::string scheme{kAutoScheme};
  bool shortcuts = true;
  std::optional<Strategy> strategy;  // In place of the planner's.
  WorkLimits limits;
  int helpers = 0;  // Threads to borrow.
  std::string cpu;  // Empty for the best.
};

struct Trial {
  std::vector<std::string> genome;
  BuildOptions build;
  std::vector<std::string> queries;  // One batch.
  oracle::Options options;
  std::vector<Way> ways = {Way{}};
};

// Whether every way gives the oracle's results, and every CIGAR replays. A failure is shown with
// the trial cut down to a small one that still fails.
testing::AssertionResult Agrees(const Trial& trial);

// The engine's results for each query, in the oracle's terms.
std::vector<oracle::Result> RunEngine(const Genome& genome, std::span<const std::string> queries,
                                      const oracle::Options& options, const Way& way);

// The first row in which they differ; empty if there is none.
std::string Difference(std::span<const oracle::Row> expected, std::span<const oracle::Row> found);

SearchOptions EngineOptions(const oracle::Options& options);
oracle::Row AsRow(const Alignment& alignment);
const Catalogue& BuiltInSchemes();

}  // namespace nearseq
