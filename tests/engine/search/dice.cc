#include "tests/engine/search/dice.h"

#include <algorithm>
#include <cctype>
#include <cstdlib>
#include <set>

#include "engine/search/cpu.h"
#include "tests/oracle/pattern.h"
#include "tests/support/random_letters.h"

namespace nearseq {
namespace {

double Setting(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? 1 : std::stod(value);
}

std::string Repeated(const std::string& unit, size_t length) {
  std::string letters;
  while (letters.size() < length) letters += unit;
  return letters.substr(0, length);
}

}  // namespace

int Rounds(int usual) {
  return std::max(1, static_cast<int>(usual * Setting("NEARSEQ_TEST_SCALE")));
}

Dice::Dice() {
  const std::string seed = testing::UnitTest::GetInstance()->current_test_info()->name() +
                           std::to_string(Setting("NEARSEQ_TEST_SEED"));
  std::seed_seq sequence(seed.begin(), seed.end());
  random_.seed(sequence);
}

std::string Dice::Query(int length) {
  std::string query = RandomLetters(random_, length, OneIn(5) ? "AAAT" : "ACGT");
  if (OneIn(5)) {
    query = Repeated(query.substr(0, Between(1, 5)), length);
    for (int i = Between(0, 2); i > 0; --i) query[Between(0, length - 1)] = "ACGT"[Between(0, 3)];
  }
  for (int i = OneIn(4) ? Between(1, 3) : 0; i > 0; --i) {
    query[Between(0, length - 1)] = RandomLetters(random_, 1, "RYSWKMBDHVNNNUacgtn")[0];
  }
  return query;
}

std::string Dice::Mutant(const std::string& query, int errors, bool gaps) {
  std::string letters;
  for (const char letter : query) {
    const std::string_view bases = oracle::BasesOf(letter);
    letters += RandomLetters(random_, 1, bases.empty() ? "N" : bases);
  }
  int place = 0;
  for (; errors > 0 && !letters.empty(); --errors) {
    const int last = static_cast<int>(letters.size()) - 1;
    place = Pick<int>({Between(0, last), Between(0, last), Between(0, last), Between(0, 3),
                       last - Between(0, 3), place + Between(-1, 1)});
    place = std::clamp(place, 0, last);
    const std::string other = RandomLetters(random_, 1, OneIn(10) ? "NR" : "ACGT");
    const int kind = gaps ? Between(0, 2) : 0;
    letters.replace(place, kind == 1 ? 0 : 1, kind == 2 ? "" : other);
  }
  return letters;
}

std::string Dice::Filler(const std::string& query) {
  switch (Between(0, 7)) {
    case 0:
      return std::string(Pick<int>({1, 2, 15, 16, 17, 31, 32, 33, 34, 70}), 'N');
    case 1:
      return Mutant(Repeated(query.substr(0, Between(1, 6)), query.size() + Between(0, 40)),
                    Between(0, 2), true);
    case 2:
      return RandomLetters(random_, Between(0, 20), "acgtuN");
    case 3:
      return "";
    default:
      return RandomLetters(random_, Between(1, 60));
  }
}

std::vector<std::string> Dice::Sequences(std::span<const std::string> queries,
                                         const oracle::Options& options, int letters) {
  std::string text = OneIn(2) ? "" : Filler(queries.front());
  do {
    const std::string& query = queries[Between(0, static_cast<int>(queries.size()) - 1)];
    const int k = std::min<int>(17, options.errors_per_thousand
                                        ? *options.errors_per_thousand * std::ssize(query) / 1000
                                        : options.k);
    const int errors = OneIn(2) ? k + Between(0, 1) : Between(0, k);
    const bool gaps = !options.hamming && !OneIn(3);
    std::string copy = OneIn(3) ? Mutant(options.pam5 + query + options.pam, errors, gaps)
                                : Mutant(options.pam5, 0, false) + Mutant(query, errors, gaps) +
                                      Mutant(options.pam, 0, false);
    if (OneIn(2)) copy = oracle::Reversed(oracle::Complemented(oracle::AsGenome(copy)));
    if (OneIn(5)) copy.insert(std::min<size_t>(Between(0, 3), copy.size()), "|");
    if (OneIn(5)) copy.insert(copy.size() - std::min<size_t>(Between(0, 3), copy.size()), "|");
    text += copy;
    if (!OneIn(4)) text += Filler(query);
  } while (std::ssize(text) < letters);

  std::vector<std::string> sequences(1);
  for (const char letter : text) {
    if (letter != '|') {
      sequences.back() += letter;
    } else if (!sequences.back().empty()) {
      sequences.emplace_back();
    }
  }
  if (sequences.back().empty()) sequences.back() = "A";
  return sequences;
}

oracle::Options Dice::Errors(int k) {
  oracle::Options options;
  options.k = k;
  options.hamming = OneIn(3);
  options.all_ends = OneIn(4);
  options.ambiguous_is_mismatch = OneIn(4);
  return options;
}

void Dice::Restrict(int which, int length, oracle::Options& options) {
  const std::vector<int*> caps = {&options.max_mismatches, &options.max_insertions,
                                  &options.max_deletions, &options.max_indels};
  if (which < 2) {
    (which == 0 ? options.pam : options.pam5) = Pick<std::string>(
        {"NGG", "TTTV", "NNGRRT", "N", "a", Query(Between(1, OneIn(5) ? 64 : 8))});
  } else if (which < 4) {
    (which == 2 ? options.exact_5p : options.exact_3p) =
        Pick<int>({1, Between(1, 5), Between(1, 5), (length + 1) / 2, length / 2,
                   Between(1, length + 1), length});
  } else {
    *caps[which - 4] = Between(0, OneIn(2) ? 1 : options.k);
  }
}

void Dice::Select(int which, int length, oracle::Options& options) {
  if (which == 0) (OneIn(2) ? options.plus : options.minus) = false;
  if (which == 1) options.strata = Between(0, 2);
  if (which == 2) options.max_hits = Between(0, OneIn(2) ? 3 : 30);
  if (which == 3) options.count = true;
  if (which == 4)
    options.errors_per_thousand = std::min(999, (1000 * options.k + Between(0, 999)) / length);
}

void Dice::RestrictSome(int odds, int length, oracle::Options& options) {
  for (int which = 0; which < kRestrictions; ++which) {
    if (OneIn(odds)) Restrict(which, length, options);
  }
}

void Dice::SelectSome(int odds, int length, oracle::Options& options) {
  for (int which = 0; which < kSelections; ++which) {
    if (OneIn(odds)) Select(which, length, options);
  }
}

BuildOptions Dice::Build(const Trial& trial) {
  BuildOptions build;
  build.sample_step = Pick<int>({1, 2, 3, 4, 4, 7, 32});
  build.kmer_length = Between(0, 7);
  if (OneIn(3)) {
    build.shard_overlap = std::ranges::max(trial.queries, {}, &std::string::size).size() +
                          trial.options.pam.size() + trial.options.pam5.size() + kMaxErrors;
    build.max_shard_letters = build.shard_overlap * 3 / 2 + Between(30, 200);
  }
  return build;
}

Way Dice::AnyWay(const std::string& scheme) {
  Way way;
  way.scheme = scheme;
  way.shortcuts = !OneIn(4);
  way.cpu = Pick(CpuPaths());
  if (OneIn(2)) way.limits.wave_queries = Between(1, 4);
  if (OneIn(2)) way.limits.chunk_nodes = Between(1, 20);
  if (OneIn(2)) way.limits.batch_candidates = Between(1, OneIn(2) ? 3 : 50);
  if (OneIn(2)) way.limits.most_candidates = OneIn(2) ? Between(1, 30) : 1'000'000;
  if (OneIn(4)) {
    way.helpers = Between(1, 3);
    way.limits.shared_cost = 0;
  }
  return way;
}

Strategy Dice::AnyStrategy(const Scheme& scheme, int length) {
  std::set<int> cuts = {length};
  while (std::ssize(cuts) < scheme.parts()) cuts.insert(Between(1, length - 1));
  Strategy strategy;
  strategy.scheme = scheme;
  int start = 0;
  for (const int cut : cuts) strategy.parts.push_back(cut - std::exchange(start, cut));
  const bool switches = !OneIn(3);
  for (size_t search = 0; search < scheme.searches.size(); ++search) {
    strategy.switch_depths.push_back(switches ? Between(1, length) : length + scheme.k + 1);
  }
  return strategy;
}

Trial Dice::TrialOf(std::vector<std::string> queries, const oracle::Options& options, int letters) {
  Trial trial;
  trial.genome = Sequences(queries, options, letters);
  trial.queries = std::move(queries);
  trial.options = options;
  trial.build = Build(trial);
  trial.ways.push_back(AnyWay(std::string(kScanScheme)));
  trial.ways.push_back(AnyWay("pigeonhole"));  // It has a form for every k and length.
  const auto has_room = [&](const std::string& query) {
    return std::ssize(query) > 2 * options.k + 2;
  };
  if (!options.errors_per_thousand && std::ranges::all_of(trial.queries, has_room)) {
    trial.ways.push_back(AnyWay(Pick<std::string>({"01star0", "suffix-filter"})));
  }
  return trial;
}

}  // namespace nearseq
