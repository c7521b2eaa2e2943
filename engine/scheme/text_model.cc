#include "engine/scheme/text_model.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace nearseq {
namespace {

constexpr double kMismatchBranches = 3;
constexpr double kDeletionShareOfGaps = 0.78;

// The query is taken to come from one of the genome's two strands, with so many errors a letter.
constexpr double kQueryErrorRate = 0.01;

// The most occurrences of a rare string. The engine raises it from the switch depth on, which
// mostly lies just past the depth at which chance strings are unique.
int MostOfRare(int depth, int length, double letters) {
  const int past = std::max(0, depth - static_cast<int>(std::log2(letters) / 2) - 2);
  return std::min(2 + past / 4, (length - depth + 3) / 4);
}

// The chance that a string with a mean of `others` further occurrences is frequent.
double Frequency(double others, int most_of_rare) {
  if (most_of_rare == 0 || others < 1e-4) return 0;
  return std::pow(others / (1 + others), most_of_rare);
}

Yield YieldOf(double presence, double occurrences, double frequency, double parent_frequency) {
  return {.nodes = presence,
          .frequent_nodes = presence * frequency,
          .occurrences = occurrences,
          .rare_occurrences = occurrences * (1 - frequency),
          .newly_rare_occurrences = occurrences * std::max(0.0, parent_frequency - frequency)};
}

// The copies of a query that a share of all queries has in a shard.
struct Source {
  double share;
  double copies;
  double divergence;
  bool is_family;  // Else there is just the one copy.
};

class LevelBuilder {
 public:
  LevelBuilder(const Shape& shape, double letters, const EngineConstants& constants)
      : variants_(Variants(shape, constants)),
        gain_(shape.max_gaps > 0 ? constants.repeat_gain : 1),
        k_(shape.k),
        levels_(std::min(shape.length, 64 + 4 * shape.k) + 1),
        most_of_rare_(levels_.size()) {
    double parent_frequency = 1;
    for (int depth = 1; depth < std::ssize(levels_); ++depth) {
      most_of_rare_[depth] = MostOfRare(depth, shape.length, letters);
      const double mean = std::ldexp(letters, -2 * depth);
      const double frequency = Frequency(mean, most_of_rare_[depth]);
      levels_[depth].chance = YieldOf(-std::expm1(-mean), mean, frequency, parent_frequency);
      parent_frequency = frequency;
    }
  }

  void Add(const Source& source) {
    ByErrors parents{};
    parents.fill(1);
    double exact_copies = source.copies;
    for (int depth = 1; depth < std::ssize(levels_); ++depth) {
      TextLevel& level = levels_[depth];
      exact_copies *= 1 - source.divergence;
      double copies = exact_copies;  // With errors at given letters.
      ByErrors frequencies{};
      for (int errors = 0; errors <= k_ && variants_[errors] > 0; ++errors) {
        const double mean = copies / variants_[errors];
        const double others = level.chance.occurrences + (source.is_family ? mean : 0);
        const double frequency = frequencies[errors] = Frequency(others, most_of_rare_[depth]);
        const double presence = (source.is_family ? mean / (1 + mean) : mean);
        level.repeats[errors].Add(
            YieldOf(presence * (1 - level.chance.nodes), mean, frequency, parents[errors]),
            source.share);
        if (errors > 0) {
          const double parent_lead = parents[errors - 1] - std::max(parents[errors], frequency);
          level.split_off[errors] += source.share * mean * std::max(0.0, parent_lead);
        }
        copies *= gain_ * source.divergence / (1 - source.divergence);
      }
      parents = frequencies;
    }
  }

  std::vector<TextLevel> Finish() { return std::move(levels_); }

 private:
  ByErrors variants_;
  double gain_;
  int k_;
  std::vector<TextLevel> levels_;
  std::vector<int> most_of_rare_;
};

}  // namespace

ByErrors Variants(const Shape& shape, const EngineConstants& constants) {
  const double gap_branches =
      constants.gap_branches * ((shape.max_deletions > 0 ? kDeletionShareOfGaps : 0) +
                                (shape.max_insertions > 0 ? 1 - kDeletionShareOfGaps : 0));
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

std::vector<TextLevel> TextLevels(const Shape& shape, const IndexSize& index,
                                  const EngineConstants& constants) {
  const int shards = std::max(index.shards, 1);
  const double letters = std::max(1.0, static_cast<double>(index.letters) / shards);
  LevelBuilder builder(shape, letters, constants);
  builder.Add({0.5 / shards, 1, kQueryErrorRate, false});
  for (const RepeatFamily& family : constants.families) {
    builder.Add({family.share, family.copies_per_letter * letters, family.divergence, true});
  }
  return builder.Finish();
}

}  // namespace nearseq
