#include "engine/scheme/engine_model.h"

#include <algorithm>
#include <limits>
#include <numeric>
#include <utility>

namespace nearseq {
namespace {

// A walk ends when all that is still in the index could add no more than this share to its cost.
constexpr double kNegligibleShare = 0.02;

constexpr double kTurnsPerSpareError = 0.7;

double WordFactor(const Shape& shape, const EngineConstants& constants) {
  const int band = std::min(shape.max_gaps, std::max(shape.max_insertions, shape.max_deletions));
  if (band == 0) return 1;
  const int rows_in_word = 64 / (2 * band + 1);
  const int words = shape.k / rows_in_word + 1;
  return words < 3 ? constants.word_factors[words - 1] : constants.word_factors[2] * words / 3;
}

// How many bases the pattern's letter stands for.
int Width(const Shape& shape, int position) {
  if (position < std::ssize(shape.pam5_widths)) return shape.pam5_widths[position];
  const int in_pam3 = position - shape.length + static_cast<int>(shape.pam3_widths.size());
  return in_pam3 >= 0 ? shape.pam3_widths[in_pam3] : 1;
}

}  // namespace

// Follows one search letter by letter, and counts the strings of each length by their errors.
//
// Up to the switch depth every string is a node. There the rare ones leave the index. The frequent
// ones go on, and what that costs, the *tail*, is the same for every earlier switch depth. So one
// pass finds the best depth: that at which the cost so far, less the tail so far, is least.
class EngineModel::Walk {
 public:
  Walk(const EngineModel& model, std::optional<int> switch_depth)
      : model_(model),
        shape_(model.shape_),
        costs_(model.costs_),
        table_depth_(shape_.shortcuts &&
                             shape_.length - shape_.max_insertions >= model.index_.kmer_length
                         ? model.index_.kmer_length
                         : 0),
        first_switch_(shape_.shortcuts ? switch_depth.value_or(1) : shape_.length),
        last_switch_(switch_depth && shape_.shortcuts ? std::max(*switch_depth, table_depth_)
                                                      : shape_.length),
        cost_(costs_.search) {
    strings_[0] = 1;
  }

  // Reads the pattern's letter at `position`, after which there are `least` to `most` errors.
  // Returns false once further letters cannot change the estimate.
  bool Read(int position, int least, int most) {
    ++depth_;
    const bool exact = position < shape_.exact_5p || position >= shape_.length - shape_.exact_3p;
    Branch(exact, most);
    if (exact) Widen(Width(shape_, position));
    least_ = std::max(least_, least);
    if (depth_ >= table_depth_) return Charge();
    if (most_ > 0 || repeat_share_ < 1) cost_ += costs_.level + costs_.spelling * Strings();
    return true;
  }

  // Gaps let the strings that take the same letters end at several depths, and each turns round. A
  // string with errors to spare also turns a letter early or late, and brings its repeats along.
  void Turn() {
    if (shape_.max_gaps == 0) return;
    double gain = 1;
    for (int errors = 0; errors <= most_; ++errors) {
      strings_[errors] *= gain * (1 + kTurnsPerSpareError * (most_ - errors));
      gain *= costs_.turn_gain;
    }
  }

  [[nodiscard]] Estimate Finish() const {
    const double shards = model_.index_.shards;
    return {(best_.cost + tail_) * shards, best_.nodes * shards, best_.switch_depth, depth_};
  }

 private:
  void Branch(bool exact, int most) {
    if (!exact) most_ = std::min({most_ + 1, most, shape_.k});
    for (int errors = most_; errors >= std::max(least_, 1); --errors) {
      const double parents = exact || errors == least_ ? 0 : strings_[errors - 1];
      created_[errors] = parents * model_.branches_[errors] + pending_[errors];
      pending_[errors] = parents * model_.late_branches_[errors];
      strings_[errors] += created_[errors];
    }
  }

  // An ambiguous letter multiplies the strings, and spreads the repeats over them.
  void Widen(int width) {
    if (width <= 1) return;
    for (int errors = least_; errors <= most_; ++errors) strings_[errors] *= width;
    repeat_share_ /= width;
  }

  [[nodiscard]] double Strings() const {
    double strings = 0;
    for (int errors = least_; errors <= most_; ++errors) strings += strings_[errors];
    return strings;
  }

  [[nodiscard]] Yield YieldOf(const TextLevel& level, double strings) const {
    Yield repeats;
    for (int errors = least_; errors <= most_; ++errors) {
      repeats.Add(level.repeats[errors], strings_[errors]);
      repeats.newly_rare_occurrences += level.split_off[errors] * created_[errors];
    }
    Yield yield;
    yield.Add(repeats, repeat_share_);
    yield.Add(level.chance, strings);
    return yield;
  }

  [[nodiscard]] double ExtensionCost(double nodes) const {
    return nodes * costs_.node + std::min(nodes, 1.0) * costs_.level;
  }

  bool Charge() {
    const TextLevel& level = model_.levels_[depth_];
    const double strings = Strings();
    const Yield yield = YieldOf(level, strings);
    if (depth_ == table_depth_) cost_ += costs_.table_load * strings;
    nodes_ += strings * level.chance.nodes;
    tail_ += yield.newly_rare_occurrences * costs_.candidate;

    const bool last = depth_ + 1 == std::ssize(model_.levels_);
    if (last && first_switch_ > depth_) {
      cost_ += ExtensionCost(yield.nodes) * (shape_.length - depth_);
    }
    const double leaving = cost_ + yield.rare_occurrences * costs_.candidate - tail_;
    const bool may_switch = depth_ >= first_switch_ && depth_ <= last_switch_;
    if ((may_switch || (last && depth_ <= last_switch_)) && leaving < best_.cost) {
      const bool never = !may_switch || depth_ == shape_.length;
      best_ = {leaving, nodes_, never ? shape_.length + shape_.k + 1 : depth_};
    }
    cost_ += ExtensionCost(yield.nodes);
    tail_ += ExtensionCost(yield.frequent_nodes);

    const double at_stake = (yield.occurrences - yield.rare_occurrences) * costs_.candidate;
    const bool settled = depth_ >= last_switch_ || cost_ - tail_ >= best_.cost;
    const bool done = settled && at_stake < kNegligibleShare * (best_.cost + tail_);
    return !last && !done;
  }

  const EngineModel& model_;
  const Shape& shape_;
  const EngineConstants& costs_;
  int table_depth_;
  int first_switch_;
  int last_switch_;

  int depth_ = 0;
  int least_ = 0;
  int most_ = 0;
  ByErrors strings_{};
  ByErrors created_{};  // At this depth,
  ByErrors pending_{};  // and at the next.
  double repeat_share_ = 1;

  double cost_;  // Without a switch.
  double nodes_ = 0;
  double tail_ = 0;
  Estimate best_{.cost = std::numeric_limits<double>::infinity()};  // Less the tail.
};

EngineModel::EngineModel(Shape shape, const IndexSize& index, const EngineConstants& constants)
    : shape_(std::move(shape)),
      index_(index),
      costs_(constants),
      levels_(TextLevels(shape_, index, constants)) {
  for (double* cost : {&costs_.level, &costs_.spelling, &costs_.node}) {
    *cost *= WordFactor(shape_, constants);
  }
  costs_.candidate += costs_.locate_step * (index.sample_step + 1) / 2;
  if (shape_.distance == Distance::kEdit) {
    costs_.candidate += costs_.edit_candidate + costs_.edit_letter * shape_.length;
  }
  const ByErrors variants = Variants(shape_, constants);
  for (int errors = 1; errors <= shape_.k && variants[errors] > 0; ++errors) {
    const double branches = variants[errors] / variants[errors - 1];
    branches_[errors] = std::min(branches, 3.0);
    late_branches_[errors] = branches - branches_[errors];
  }
}

EngineModel::Estimate EngineModel::OfSearch(const Search& search, const Partition& parts,
                                            std::optional<int> switch_depth) const {
  const int first = search.order[0];
  bool rightwards = parts.size() > 1 && search.order[1] > first;
  int left = std::accumulate(parts.begin(), parts.begin() + first + (rightwards ? 0 : 1), 0);
  int right = left;
  Walk walk(*this, switch_depth);
  for (size_t i = 0; i < parts.size(); ++i) {
    if (i > 0 && rightwards != (search.order[i] > first)) {
      rightwards = !rightwards;
      walk.Turn();
    }
    for (int to_go = parts[search.order[i]] - 1; to_go >= 0; --to_go) {
      // With gaps a string can meet a lower bound by errors that it does not need.
      const int least = shape_.max_gaps > 0 ? 0 : search.lower[i] - to_go;
      if (!walk.Read(rightwards ? right++ : --left, least, search.upper[i])) return walk.Finish();
    }
  }
  return walk.Finish();
}

// For reads the cost is nearly flat in the switch depth, and measured times favour the early end.
EngineModel::Estimate EngineModel::AtEarlySwitch(const Search& search,
                                                 const Partition& parts) const {
  constexpr double kTolerance = 1.08;
  const Estimate best = OfSearch(search, parts);
  if (best.switch_depth > shape_.length) return best;
  for (const int past_table : {9, 14}) {
    const int depth = index_.kmer_length + past_table;
    if (depth >= best.switch_depth) break;
    const Estimate early = OfSearch(search, parts, depth);
    if (early.cost <= kTolerance * best.cost) return early;
  }
  return best;
}

double EngineModel::Cost(const std::vector<Search>& searches, const Partition& parts) const {
  double cost = costs_.query;
  for (const Search& search : searches) cost += OfSearch(search, parts).cost;
  return cost;
}

double EngineModel::ScanCost() const {
  const double edit_letter = shape_.length <= 32 ? costs_.short_edit_scan : costs_.edit_scan;
  const double letter = shape_.distance == Distance::kEdit
                            ? edit_letter
                            : costs_.hamming_scan * std::min(shape_.length, 3 * shape_.k + 12);
  return costs_.query + costs_.candidate + letter * static_cast<double>(index_.letters);
}

}  // namespace nearseq
