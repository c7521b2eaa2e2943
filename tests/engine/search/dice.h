// Seeded random inputs, bent towards what search engines get wrong.
//
// NEARSEQ_TEST_SEED (default 1) gives other inputs, and NEARSEQ_TEST_SCALE (default 1) that many
// times as many.
#pragma once

#include <random>
#include <span>
#include <string>
#include <vector>

#include "tests/engine/search/trial.h"

namespace nearseq {

// `usual` times the scale, and at least one.
int Rounds(int usual);

class Dice {
 public:
  // Seeded by the environment and the running test's name.
  Dice();

  int Between(int low, int high) { return low + static_cast<int>(random_() % (high - low + 1)); }
  bool OneIn(int count) { return Between(1, count) == 1; }

  template <typename T>
  T Pick(const std::vector<T>& choices) {
    return choices[Between(0, static_cast<int>(choices.size()) - 1)];
  }

  // Random, of few letters, or periodic; now and then with IUPAC letters, U or lower case.
  std::string Query(int length);

  // A string that the query stands for, with up to `errors` edits, often near its ends.
  std::string Mutant(const std::string& query, int errors, bool gaps);

  // About `letters` in several sequences, some tiny: near copies of the queries with their PAMs on
  // both strands, cut by borders or not, among tandem arrays, runs of N and random letters.
  std::vector<std::string> Sequences(std::span<const std::string> queries,
                                     const oracle::Options& options, int letters);

  // Distance, k, all_ends and ambiguous.
  oracle::Options Errors(int k);

  // Each sets the option numbered `which`, for queries of about `length` letters.
  static constexpr int kRestrictions = 8;
  static constexpr int kSelections = 5;
  void Restrict(int which, int length, oracle::Options& options);
  void Select(int which, int length, oracle::Options& options);

  // Sets each restriction with a chance of one in `odds`, and each selection likewise.
  void RestrictSome(int odds, int length, oracle::Options& options);
  void SelectSome(int odds, int length, oracle::Options& options);

  // Any sample step and k-mer length, and often many shards.
  BuildOptions Build(const Trial& trial);

  // A scheme under any limits, on any CPU path, with or without threads.
  Way AnyWay(const std::string& scheme);

  // A scheme with any partition of a pattern, and any depths for the switch to the text.
  Strategy AnyStrategy(const Scheme& scheme, int length);

  // A trial of these queries with a genome and an index to suit. Its ways are the default, the scan
  // and, since a planner has little use for the index of a tiny genome, a named scheme.
  Trial TrialOf(std::vector<std::string> queries, const oracle::Options& options, int letters);

 private:
  std::string Filler(const std::string& query);

  std::mt19937 random_;
};

}  // namespace nearseq
