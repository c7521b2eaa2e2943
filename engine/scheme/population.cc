#include "engine/scheme/population.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace nearseq {
namespace {

constexpr double kMismatchBranches = 3;
constexpr double kDeletionShareOfGaps = 0.8;

// The query is taken to come from one of the genome's two strands, with so many errors a letter.
constexpr double kQueryErrorRate = 0.01;

// 1 for the sources whose copies can share a string.
constexpr BySource kIsFamily = [] {
  BySource is_family{};
  std::fill(is_family.begin() + 1, is_family.end(), 1);
  return is_family;
}();

// These keep divisors above 0, and powers clear of the slow numbers next to it.
constexpr double kTiny = 1e-15;
constexpr int kMostCounted = 16;

// The strings that errors at given letters lead to, by their number, under the caps on each kind.
ByErrors Variants(const Shape& shape, double gap_branches) {
  gap_branches *= (shape.max_deletions > 0 ? kDeletionShareOfGaps : 0) +
                  (shape.max_insertions > 0 ? 1 - kDeletionShareOfGaps : 0);
  const int max_gaps = std::min(shape.max_gaps, shape.max_deletions + shape.max_insertions);
  ByErrors variants{};
  for (int errors = 0; errors <= shape.k; ++errors) {
    double term = std::pow(kMismatchBranches, errors);
    for (int gaps = 0; gaps <= std::min(errors, max_gaps); ++gaps) {
      if (errors - gaps <= shape.max_mismatches) variants[errors] += term;
      term *= gap_branches / kMismatchBranches * (errors - gaps) / (gaps + 1);
    }
  }
  return variants;
}

BySource Product(BySource a, const BySource& b) {
  for (size_t i = 0; i < kSources; ++i) a[i] *= b[i];
  return a;
}

void Accrue(const BySource& amounts, const BySource& rates, double times, BySource& sums) {
  BySource next = Product(amounts, rates);
  for (size_t i = 0; i < kSources; ++i) next[i] = sums[i] + next[i] * times;
  sums = next;
}

double Dot(const BySource& a, const BySource& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

// The chance that a string has `count` or more further occurrences, of which it expects `others`
// in `strings` strings.
BySource Frequent(const BySource& others, const BySource& strings, int count) {
  BySource odds;  // NOLINT(*-member-init)
  for (size_t i = 0; i < kSources; ++i) odds[i] = others[i] / (strings[i] + others[i]) + kTiny;
  BySource chance = odds;
  for (int more = std::min(count, kMostCounted) - 1; more > 0; --more) {
    for (size_t i = 0; i < kSources; ++i) chance[i] *= odds[i];
  }
  return chance;
}

}  // namespace

TextModel::TextModel(const Shape& shape, const IndexSize& index, const TextConstants& fitted)
    : constants(fitted),
      max_insertions(shape.max_insertions),
      max_deletions(shape.max_deletions),
      chance(std::min(shape.length, 64 + 4 * shape.k) + 1) {
  const int shards = std::max(index.shards, 1);
  const double letters = std::max(1.0, static_cast<double>(index.letters) / shards);

  const double error_odds = (1 - fitted.agreement) / kMismatchBranches / fitted.agreement;
  double exact = letters;
  for (auto& level : chance) {
    double mean = exact;
    for (int errors = 0; errors <= shape.k; ++errors, mean *= error_odds) {
      level[errors] = {mean, -std::expm1(-std::log1p(fitted.clumping * mean) / fitted.clumping)};
    }
    exact *= fitted.agreement;
  }

  const ByErrors variants = Variants(shape, fitted.gap_branches);
  gains[0] = 1;
  for (int errors = 1; errors <= shape.k && variants[errors] > 0; ++errors) {
    gains[errors] = variants[errors] / variants[errors - 1] / kMismatchBranches;
  }

  for (size_t source = 0; source < kSources; ++source) {
    const RepeatFamily family =
        source > 0 ? fitted.families[source - 1]
                   : RepeatFamily{0.5 / shards, 1 / letters, kQueryErrorRate, kMismatchBranches};
    branches[source] = family.branches;
    shares[source] = family.share;
    copies[source] = family.copies_per_letter * letters;
    matching[source] = 1 - family.divergence;
    erring[source] = family.divergence * (shape.max_gaps > 0 ? 1 : 1 - fitted.gap_share);
  }
}

void Population::Class::AddCopies(const Class& other, double times, double spread) {
  for (size_t i = 0; i < kSources; ++i) forms[i] += other.forms[i] * times * spread;
  for (size_t i = 0; i < kSources; ++i) copies[i] += other.copies[i] * times;
  for (size_t i = 0; i < kSources; ++i) inside[i] += other.inside[i] * times;
}

Population::Population(const TextModel& text) : text_(text) {
  classes_[0] = {.settled = 1, .copies = text.copies, .inside = text.copies};
  classes_[0].forms.fill(1);
}

void Population::Match(int errors) {
  Class& one = classes_[errors];
  one.settled += one.fresh * std::max(1.0, text_.gains[errors]);
  one.fresh = 0;
  one.copies = Product(one.copies, text_.matching);
  one.inside = Product(one.inside, text_.matching);
}

void Population::Read(int most) {
  ++depth_;
  most_ = std::min(most_ + 1, most);
  for (int errors = most_; errors >= least_; --errors) {
    Match(errors);
    if (errors == least_) break;
    Class& one = classes_[errors];
    const Class& parent = classes_[errors - 1];
    const double allowed = std::min(1.0, text_.gains[errors]);
    const double wrong_letters = 4 - std::max(1.0, text_.gains[errors - 1]);
    one.fresh = allowed * (parent.settled * kMismatchBranches + parent.fresh * wrong_letters);
    Accrue(parent.forms, text_.branches, allowed, one.forms);
    Accrue(parent.copies, text_.erring, allowed, one.copies);
    Accrue(parent.inside, text_.erring, allowed, one.inside);
  }
}

void Population::ReadExact(int width) {
  ++depth_;
  for (int errors = least_; errors <= most_; ++errors) {
    Match(errors);
    classes_[errors].settled *= width;
    for (double& forms : classes_[errors].forms) forms *= std::sqrt(width);
  }
}

// With gaps of both kinds a string meets a lower bound by errors that it does not need: an
// insertion and a deletion stand for a match or a mismatch.
void Population::Require(int least) {
  const bool pads = text_.max_insertions > 0 && text_.max_deletions > 0;
  for (; least_ < least; ++least_) {
    const int padded = std::max(least, least_ == 0 ? 2 : 0);
    if (!pads || least_ > most_ || text_.gains[padded] == 0) continue;
    classes_[padded].settled += classes_[least_].strings();
    classes_[padded].AddCopies(classes_[least_], 1, text_.constants.twin_spread);
    most_ = std::max(most_, padded);
  }
}

// A copy also turns some letters early, by insertions, and some late, by deletions. Each such twin
// is a string of its own. A gap that may not touch the border stands a letter further in, where it
// takes one more error unless that letter happens to match.
void Population::Turn(int most, Border border) {
  if (text_.max_insertions + text_.max_deletions == 0) return;
  const auto twins_by = [](int errors, int letters_in, int most_gaps) {
    const int gaps = errors - letters_in;
    return most_gaps == 0 || gaps < 0 || gaps > most_gaps ? 0 : gaps == 0 ? 0.25 : 1;
  };
  const int insertions_in = border == Border::kNoGaps ? 1 : 0;
  const int deletions_in = border == Border::kAnyGaps ? 0 : insertions_in + 1;
  const int most_before = most_;
  most_ =
      std::min(most, most_ + deletions_in + std::max(text_.max_insertions, text_.max_deletions));
  for (int errors = most_; errors > least_; --errors) {
    Class& one = classes_[errors];
    for (int from = least_; from < errors && from <= most_before; ++from) {
      const double twins = twins_by(errors - from, insertions_in, text_.max_insertions) +
                           twins_by(errors - from, deletions_in, text_.max_deletions);
      one.AddCopies(classes_[from], twins * text_.constants.twins, text_.constants.twin_spread);
    }
    // At the start, chance has all the strings that there are.
    if (depth_ == 0) continue;
    const double gain = border == Border::kNoGaps ? 1 : std::max(1.0, text_.gains[errors]);
    one.settled += std::exchange(one.fresh, 0) * gain +
                   classes_[errors - 1].strings() * (gain - 1) * text_.constants.turn_branches;
  }
}

double Population::Strings() const {
  double strings = 0;
  for (int errors = least_; errors <= most_; ++errors) strings += classes_[errors].strings();
  return strings;
}

Population::Count Population::Census() const {
  Count count;
  BySource nodes{};
  BySource occurrences{};
  for (int errors = least_; errors <= most_; ++errors) {
    const Class& one = classes_[errors];
    const TextModel::Chance chance = text_.chance[depth_][errors];
    count.nodes += one.strings() * chance.presence;
    count.occurrences += one.strings() * chance.occurrences;
    for (size_t i = 0; i < kSources; ++i) {
      const double forms = one.forms[i] + kTiny;
      nodes[i] +=
          one.inside[i] * forms * (1 - chance.presence) / (forms + one.copies[i] * kIsFamily[i]);
      occurrences[i] += one.inside[i];
    }
  }
  count.nodes += Dot(nodes, text_.shares);
  count.occurrences += Dot(occurrences, text_.shares);
  return count;
}

double Population::Release(int most_errors, int most_occurrences) {
  double by_chance = 0;
  BySource released{};
  for (int errors = least_; errors <= std::min(most_, most_errors); ++errors) {
    Class& one = classes_[errors];
    const double mean = text_.chance[depth_][errors].occurrences;
    BySource strings = one.forms;
    BySource others = one.copies;
    for (size_t i = 0; i < kSources; ++i) {
      strings[i] += kTiny;
      others[i] = others[i] * kIsFamily[i] + mean * strings[i];
    }
    const BySource staying = Frequent(others, strings, most_occurrences);
    for (size_t i = 0; i < kSources; ++i) {
      const double left = std::min(one.inside[i], one.copies[i] * staying[i]);
      released[i] += one.inside[i] - left;
      one.inside[i] = left;
    }
    // The first source shares its strings with chance alone.
    const double chance_staying = staying[0] < 0.01 ? 0 : staying[0];
    by_chance += one.strings() * mean * (1 - chance_staying);
    one.settled *= chance_staying;
    one.fresh *= chance_staying;
  }
  return by_chance + Dot(released, text_.shares);
}

}  // namespace nearseq
