#include "engine/scheme/engine_model.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

namespace nearseq {
namespace {

// The engine's steps, in loads of one prefetched cache line.
constexpr double kSearchSetUp = 4;
constexpr double kBranchAboveTable = 0.4;
constexpr double kTableLoad = 1;
constexpr double kHammingNode = 1;
constexpr double kEditNode = 1.5;
constexpr double kFetch = 3;

// The distinct strings that one more error gives at a letter of a random pattern.
constexpr double kMismatchBranches = 3;
constexpr double kDeletionBranches = 2.5;
constexpr double kInsertionBranches = 0.7;

// A share of all queries lies in a family of repeats with so many copies on a strand, each of which
// differs from the query at a share of its letters.
struct RepeatFamily {
  double share;
  double copies;
  double copies_per_letter;
  double divergence;
};

constexpr std::array kRepeatFamilies = {
    RepeatFamily{0.5, 1, 0, 0.01},  // The place that the query comes from.
    RepeatFamily{0.08, 0, 1.2e-4, 0.17},
    RepeatFamily{0.2, 0, 5e-6, 0.2},
    RepeatFamily{0.04, 0, 1.5e-6, 0.06},
};

// Past this length only true matches are left, whatever the search.
int DeepestLevel(const Shape& shape) { return std::min(shape.length, 64 + 4 * shape.k); }

// The strings that `errors` errors at given letters give, under the caps on each kind.
double Variants(const Shape& shape, int errors) {
  const double gap_branches = (shape.max_deletions > 0 ? kDeletionBranches : 0) +
                              (shape.max_insertions > 0 ? kInsertionBranches : 0);
  const int max_gaps = std::min(shape.max_gaps, shape.max_deletions + shape.max_insertions);
  double variants = 0;
  double term = std::pow(kMismatchBranches, errors);
  for (int gaps = 0; gaps <= std::min(errors, max_gaps); ++gaps) {
    if (errors - gaps <= shape.max_mismatches) variants += term;
    term *= gap_branches / kMismatchBranches * (errors - gaps) / (gaps + 1);
  }
  return variants;
}

}  // namespace

// Follows one search letter by letter, and counts the strings of each length by their errors.
class EngineModel::Walk {
 public:
  explicit Walk(const EngineModel& model)
      : model_(model),
        shape_(model.shape_),
        table_depth_(shape_.shortcuts ? model.index_.kmer_length : 0) {
    strings_[0] = 1;
  }

  // Reads the pattern's letter at `position`, after which there are `least` to `most` errors.
  // Returns false once further letters cannot change the estimate.
  bool Read(int position, int least, int most) {
    ++depth_;
    if (position >= shape_.exact_5p && position < shape_.length - shape_.exact_3p) {
      Branch(most);
    } else {
      Widen(position);
    }
    least_ = std::max(least_, least);
    Charge();
    return so_far_.cost < best_.cost && depth_ + 1 < std::ssize(model_.levels_);
  }

  Estimate Finish() {
    if (so_far_.cost < best_.cost) {
      so_far_.cost += level_cost_ * (shape_.length - depth_) + leaving_cost_;
      so_far_.switch_depth = shape_.length + shape_.k + 1;
      if (so_far_.cost <= best_.cost) best_ = so_far_;
    }
    best_.nodes *= model_.index_.shards;
    best_.cost *= model_.index_.shards;
    return best_;
  }

 private:
  void Branch(int most) {
    most_ = std::min({most_ + 1, most, shape_.k});
    double created = 0;
    for (int errors = most_; errors > least_; --errors) {
      const double children = strings_[errors - 1] * model_.branches_[errors];
      strings_[errors] += children;
      created += children;
    }
    if (depth_ <= table_depth_) so_far_.cost += kBranchAboveTable * created;
  }

  // An ambiguous letter of a PAM multiplies the strings, and spreads the repeats over them.
  void Widen(int position) {
    const int in_pam3 = position - shape_.length + static_cast<int>(shape_.pam3_widths.size());
    int width = in_pam3 >= 0 ? shape_.pam3_widths[in_pam3] : 1;
    if (position < std::ssize(shape_.pam5_widths)) width = shape_.pam5_widths[position];
    if (width <= 1) return;
    for (int errors = least_; errors <= most_; ++errors) strings_[errors] *= width;
    repeat_share_ /= width;
  }

  void Charge() {
    if (depth_ < table_depth_ && depth_ < shape_.length) return;
    const Level& level = model_.levels_[depth_];
    double strings = 0;
    double repeats = 0;
    double copies = 0;
    for (int errors = least_; errors <= most_; ++errors) {
      strings += strings_[errors];
      repeats += strings_[errors] * level.repeat_presence[errors];
      copies += strings_[errors] * level.repeat_occurrences[errors];
    }
    if (depth_ == table_depth_) so_far_.cost += kTableLoad * strings;
    const double nodes = strings * level.chance_presence;
    so_far_.nodes += nodes;
    level_cost_ = (nodes + repeats * repeat_share_) * model_.node_cost_;
    leaving_cost_ =
        (strings * level.chance_occurrences + copies * repeat_share_) * model_.candidate_cost_;
    if (depth_ == shape_.length) return;
    if (shape_.shortcuts && so_far_.cost + leaving_cost_ < best_.cost) {
      best_ = {so_far_.nodes, so_far_.cost + leaving_cost_, depth_};
    }
    so_far_.cost += level_cost_;
  }

  const EngineModel& model_;
  const Shape& shape_;
  int table_depth_;
  int depth_ = 0;
  int least_ = 0;
  int most_ = 0;
  ByErrors strings_{};
  double repeat_share_ = 1;
  double level_cost_ = 0;    // Of extending the strings of this depth.
  double leaving_cost_ = 0;  // Of verifying all their occurrences.
  Estimate so_far_{.cost = kSearchSetUp};
  Estimate best_{.cost = std::numeric_limits<double>::infinity()};
};

EngineModel::EngineModel(Shape shape, const IndexSize& index)
    : shape_(std::move(shape)),
      index_(index),
      levels_(DeepestLevel(shape_) + 1),
      node_cost_(shape_.distance == Distance::kEdit ? kEditNode : kHammingNode),
      verify_cost_(shape_.distance == Distance::kEdit ? 4 + shape_.length / 16.0 : 1),
      candidate_cost_((index.sample_step + 1) / 2.0 + kFetch + verify_cost_) {
  ByErrors variants{};
  for (int errors = 0; errors <= shape_.k; ++errors) {
    variants[errors] = Variants(shape_, errors);
    if (errors > 0 && variants[errors] > 0) {
      branches_[errors] = variants[errors] / variants[errors - 1];
    }
  }
  const double letters = static_cast<double>(index.letters) / std::max(index.shards, 1);
  for (int depth = 1; depth < std::ssize(levels_); ++depth) {
    Level& level = levels_[depth];
    level.chance_occurrences = std::ldexp(letters, -2 * depth);
    level.chance_presence = -std::expm1(-level.chance_occurrences);
    for (const RepeatFamily& family : kRepeatFamilies) {
      double copies =
          (family.copies / std::max(index.shards, 1) + family.copies_per_letter * letters) *
          std::pow(1 - family.divergence, depth);
      for (int errors = 0; errors <= shape_.k && variants[errors] > 0; ++errors) {
        const double each = copies / variants[errors];
        level.repeat_occurrences[errors] += family.share * each;
        level.repeat_presence[errors] +=
            family.share * each / (1 + each) * (1 - level.chance_presence);
        copies *= family.divergence / (1 - family.divergence);
      }
    }
  }
}

EngineModel::Estimate EngineModel::OfSearch(const Search& search, const Partition& parts) const {
  const int count = static_cast<int>(parts.size());
  // A string is dropped as soon as it has too few letters left to meet a lower bound.
  std::array<int, kMaxParts> lower{};
  lower[count - 1] = search.lower[count - 1];
  for (int i = count - 1; i > 0; --i) {
    lower[i - 1] = std::max(search.lower[i - 1], lower[i] - parts[search.order[i]]);
  }
  const int first = search.order[0];
  const bool starts_rightwards = count > 1 && search.order[1] > first;
  int left = std::accumulate(parts.begin(), parts.begin() + first + (starts_rightwards ? 0 : 1), 0);
  int right = left;
  Walk walk(*this);
  for (int i = 0; i < count; ++i) {
    const bool rightwards = i == 0 ? starts_rightwards : search.order[i] > first;
    for (int to_go = parts[search.order[i]] - 1; to_go >= 0; --to_go) {
      const int position = rightwards ? right++ : --left;
      if (!walk.Read(position, lower[i] - to_go, search.upper[i])) return walk.Finish();
    }
  }
  return walk.Finish();
}

double EngineModel::Cost(const std::vector<Search>& searches, const Partition& parts) const {
  double cost = 0;
  for (const Search& search : searches) cost += OfSearch(search, parts).cost;
  return cost;
}

double EngineModel::ScanCost() const {
  const double edit_letter = shape_.length <= 32 ? 0.03 : 0.06;
  const double letter = shape_.distance == Distance::kEdit
                            ? edit_letter
                            : 0.0004 * std::min(shape_.length, 3 * shape_.k + 12);
  return kSearchSetUp + letter * static_cast<double>(index_.letters) + verify_cost_;
}

}  // namespace nearseq
