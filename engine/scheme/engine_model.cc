#include "engine/scheme/engine_model.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "engine/scheme/walk_rules.h"

namespace nearseq {
namespace {

// A walk ends when all that is still in the index could add no more than this share to its cost.
constexpr double kNegligibleShare = 0.02;

StepCosts CostsFor(const Shape& shape, const IndexSize& index, StepCosts costs) {
  costs.candidate += costs.locate_step * (index.sample_step + 1) / 2;
  if (shape.max_gaps == 0) return costs;
  costs.verification += costs.band + costs.band_letter * shape.length;
  const int limbs = StateRange(shape, shape.k).limbs();
  const double factor =
      limbs < 3 ? costs.limb_factors[limbs - 1] : costs.limb_factors[2] * limbs / 3;
  for (double* cost : {&costs.level, &costs.spelling, &costs.node}) *cost *= factor;
  return costs;
}

int Never(const Shape& shape) { return shape.length + shape.k + 1; }

int UsualSwitch(const Shape& shape, const IndexSize& index) {
  const double letters = 1 + static_cast<double>(index.letters) / std::max(index.shards, 1);
  const int depth = static_cast<int>(std::lround(std::log2(letters) / 2)) + 5;
  return shape.shortcuts && depth < shape.length ? depth : Never(shape);
}

// How many bases the pattern's letter stands for.
int Width(const Shape& shape, int position) {
  if (position < std::ssize(shape.pam5_widths)) return shape.pam5_widths[position];
  const int in_pam3 = position - shape.length + static_cast<int>(shape.pam3_widths.size());
  return in_pam3 >= 0 ? shape.pam3_widths[in_pam3] : 1;
}

void Take(const Shape& shape, int position, int most, Population& strings) {
  if (position < shape.exact_5p || position >= shape.length - shape.exact_3p) {
    strings.ReadExact(Width(shape, position));
  } else {
    strings.Read(std::min(most, shape.k));
  }
}

}  // namespace

// Follows one search letter by letter, and prices what its strings take.
class EngineModel::Walk {
 public:
  Walk(const EngineModel& model, int switch_depth)
      : model_(model),
        shape_(model.shape_),
        costs_(model.costs_),
        rule_(shape_, switch_depth),
        table_depth_(shape_.shortcuts &&
                             shape_.length - shape_.max_insertions >= model.index_.kmer_length
                         ? model.index_.kmer_length
                         : 0),
        strings_(model.text_),
        estimate_{.cost = costs_.search, .switch_depth = switch_depth} {}

  // Reads the pattern's letter at `position`, after which there are `least` to `most` errors.
  // Returns false once further letters cannot change the estimate.
  bool Read(int position, int least, int most) {
    const int depth = ++estimate_.horizon;
    Take(shape_, position, most, strings_);
    strings_.Require(least);
    if (depth >= table_depth_) return Extend(depth);
    // A search skips the letters in which it has no choice.
    const double spelt = strings_.Strings();
    if (spelt > 1) estimate_.cost += costs_.level + costs_.spelling * spelt;
    return true;
  }

  // At the end of the letters taken so far that stands before the pattern's letter `position`.
  void Turn(int most, int position, bool end_3p) {
    using Border = Population::Border;
    // A deletion on a border belongs to the part on its 5' side.
    Border border = end_3p ? Border::kAnyGaps : Border::kInsertions;
    if (position == (end_3p ? shape_.length : 0)) {
      const bool skips = SkipsEndGaps(shape_, end_3p ? shape_.exact_3p : shape_.exact_5p);
      border = skips ? Border::kNoGaps : Border::kInsertions;
    }
    strings_.Turn(std::min(most, shape_.k), border);
  }

  [[nodiscard]] Estimate Finish() const {
    Estimate all = estimate_;
    all.cost *= model_.index_.shards;
    all.nodes *= model_.index_.shards;
    return all;
  }

 private:
  bool Extend(int depth) {
    if (depth == table_depth_) estimate_.cost += costs_.table_load * strings_.Strings();
    const auto [nodes, occurrences] = strings_.Census();
    const double early_candidate = costs_.candidate + costs_.verification;
    const bool last = depth + 1 == std::ssize(model_.text_.chance);
    const bool walks_to_end = last && estimate_.switch_depth > shape_.length;
    AddNodes(nodes, walks_to_end ? 1 + shape_.length - depth : 1);
    if (walks_to_end || depth == shape_.length) {
      // These are hits, whose verification no strategy saves.
      AddCandidates(occurrences, costs_.candidate);
      return false;
    }
    const bool negligible = occurrences * early_candidate < kNegligibleShare * estimate_.cost;
    if (last || (negligible && depth >= estimate_.switch_depth)) {
      AddCandidates(occurrences, early_candidate);
      return false;
    }
    AddCandidates(strings_.Release(rule_.MostErrors(depth), rule_.MostOccurrences(depth)),
                  early_candidate);
    return true;
  }

  void AddNodes(double nodes, int levels) {
    estimate_.nodes += nodes * levels;
    estimate_.cost += (nodes * costs_.node + std::min(nodes, 1.0) * costs_.level) * levels;
  }

  void AddCandidates(double candidates, double cost) { estimate_.cost += candidates * cost; }

  const EngineModel& model_;
  const Shape& shape_;
  const StepCosts& costs_;
  SwitchRule rule_;
  int table_depth_;
  Population strings_;
  Estimate estimate_;
};

EngineModel::EngineModel(Shape shape, const IndexSize& index, const EngineConstants& constants)
    : shape_(std::move(shape)),
      index_(index),
      costs_(CostsFor(shape_, index, constants.costs)),
      text_(shape_, index, constants.text),
      usual_switch_(UsualSwitch(shape_, index)) {}

EngineModel::Estimate EngineModel::OfSearch(const Search& search, const Partition& parts,
                                            int switch_depth) const {
  const int first = search.order[0];
  bool rightwards = parts.size() > 1 && search.order[1] > first;
  int left = std::accumulate(parts.begin(), parts.begin() + first + (rightwards ? 0 : 1), 0);
  int right = left;
  Walk walk(*this, switch_depth);
  walk.Turn(search.upper[0], left, !rightwards);
  for (size_t i = 0; i < parts.size(); ++i) {
    if (i > 0 && rightwards != (search.order[i] > first)) {
      walk.Turn(search.upper[i - 1], rightwards ? right : left, rightwards);
      rightwards = !rightwards;
    }
    for (int to_go = parts[search.order[i]] - 1; to_go >= 0; --to_go) {
      // Deletions can make up any number of errors at the part's last letter.
      const int least = shape_.max_deletions > 0 && to_go > 0 ? 0 : search.lower[i] - to_go;
      if (!walk.Read(rightwards ? right++ : --left, least, search.upper[i])) return walk.Finish();
    }
  }
  return walk.Finish();
}

// The cost is nearly flat in the switch depth, so a few tries do.
EngineModel::Estimate EngineModel::AtBestSwitch(const Search& search,
                                                const Partition& parts) const {
  Estimate best = OfSearch(search, parts);
  if (usual_switch_ > shape_.length) return best;
  for (const int offset : {-2, 2, 5, 9}) {
    const int depth = usual_switch_ + offset;
    const Estimate other = OfSearch(search, parts, depth < shape_.length ? depth : Never(shape_));
    if (other.cost < best.cost) best = other;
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
  const double letter =
      shape_.distance == Distance::kEdit
          ? edit_letter
          : costs_.hamming_scan * (std::min(shape_.length, 3 * shape_.k + 12) + 8);
  double hits = 0;
  if (shape_.length < std::ssize(text_.chance)) {
    Population strings(text_);
    for (int position = 0; position < shape_.length; ++position) {
      Take(shape_, position, shape_.k, strings);
    }
    hits = strings.Census().occurrences * index_.shards;
  }
  return costs_.query + letter * static_cast<double>(index_.letters) + costs_.scan_hit * hits;
}

}  // namespace nearseq
