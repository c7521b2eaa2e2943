// Simulated annealing over complete schemes. A round disturbs the scheme or its partition, covers
// what that left uncovered in the cheapest way it finds, and narrows every search to the patterns
// that no other one covers.
//
// Upper bounds decide most of the cost, so most rounds use those alone, and need only the patterns
// of exactly k errors. The last rounds add lower bounds.
#include "scheme_designer/annealing.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <random>
#include <tuple>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/hash/hash.h"
#include "engine/scheme/engine_model.h"
#include "engine/scheme/partition.h"
#include "scheme_designer/pattern_space.h"

namespace nearseq {
namespace {

constexpr double kMostAnnealedPatterns = 400'000;

// Temperatures, as shares of the cost of one search.
constexpr double kHot = 0.15;
constexpr double kWarm = 0.02;
constexpr double kCold = 0.004;

constexpr int kNewOrdersTried = 3;
constexpr size_t kMostEstimatesKept = 50'000;

struct Member {
  Search search;
  PatternSet covered;
  double cost = 0;
};

struct Design {
  std::vector<Member> members;
  Partition parts;

  [[nodiscard]] double cost() const {
    return std::accumulate(members.begin(), members.end(), 0.0,
                           [](double sum, const Member& member) { return sum + member.cost; });
  }
};

class Annealer {
 public:
  Annealer(const AnnealingProblem& problem, bool lower_bounds)
      : k_(problem.shape.k),
        parts_(problem.parts),
        lower_bounds_(lower_bounds),
        model_(problem.shape, problem.index),
        space_(parts_, lower_bounds ? 0 : k_, k_),
        random_(problem.seed) {}

  // The best design met on the way from `design`, which need not be complete.
  Design Run(Design design, int rounds, double hottest, double coldest) {
    for (Member& member : design.members) member = MemberFor(member.search, design.parts);
    Repair(design, std::numeric_limits<double>::infinity());
    Narrow(design);
    Design best = design;
    Design trial;
    for (int round = 0; round < rounds; ++round) {
      const double heat = hottest * std::pow(coldest / hottest, 1.0 * round / rounds);
      const double per_search = design.cost() / static_cast<double>(design.members.size());
      const double bearable = design.cost() - heat * per_search * std::log(Fraction());
      trial = design;
      Disturb(trial);
      if (!Repair(trial, bearable + 2 * per_search)) continue;
      Narrow(trial);
      if (trial.cost() > bearable) continue;
      std::swap(design, trial);
      if (design.cost() < best.cost()) best = design;
    }
    return best;
  }

 private:
  // The standard distributions differ between libraries, and a seed must give one scheme.
  int Below(size_t end) { return static_cast<int>(random_() % end); }
  double Fraction() { return (static_cast<double>(random_()) + 1) / 0x1p32; }

  // Most searches come up again and again.
  EngineModel::Estimate EstimateOf(const Search& search, const Partition& parts) {
    if (estimates_.size() > kMostEstimatesKept) estimates_.clear();
    const auto [place, is_new] =
        estimates_.try_emplace(absl::HashOf(search.order, search.lower, search.upper, parts));
    if (is_new) place->second = model_.OfSearch(search, parts);
    return place->second;
  }

  // Without lower bounds, the parts that do not count for the cost are left open.
  double Price(Search& search, const Partition& parts) {
    if (!lower_bounds_) std::ranges::fill(search.lower, 0);
    const EngineModel::Estimate estimate = EstimateOf(search, parts);
    for (int i = 0, depth = 0; i < parts_ && !lower_bounds_; depth += parts[search.order[i++]]) {
      if (depth >= estimate.horizon) search.upper[i] = k_;
    }
    return estimate.cost;
  }

  Member MemberFor(Search search, const Partition& parts) {
    const double cost = Price(search, parts);
    PatternSet covered = space_.Covered(search);
    return {std::move(search), std::move(covered), cost};
  }

  // An order that mostly takes the part of fewer errors next.
  std::vector<int> OrderFor(const ErrorPattern& pattern) {
    const auto weight = [&](int part) { return pattern[part] + 1.3 * Fraction(); };
    int left = 0;
    double least = std::numeric_limits<double>::infinity();
    for (int part = 0; part < parts_; ++part) {
      const int beside =
          std::min(part > 0 ? pattern[part - 1] : k_, part + 1 < parts_ ? pattern[part + 1] : k_);
      if (const double here = weight(part) + pattern[part] + beside; here < least) {
        least = here;
        left = part;
      }
    }
    std::vector<int> order = {left};
    for (int right = left; std::ssize(order) < parts_;) {
      bool rightwards = left == 0;
      if (left > 0 && right + 1 < parts_) {
        const double leftward_weight = weight(left - 1);
        rightwards = weight(right + 1) < leftward_weight;
      }
      order.push_back(rightwards ? ++right : --left);
    }
    return order;
  }

  // Swaps two neighbours in the order, if it stays connected.
  void Reorder(Search& search) {
    std::vector<int>& order = search.order;
    const int i = Below(parts_ - 1);
    if (i == 0 || (order[i] < order[0]) != (order[i + 1] < order[0])) {
      std::swap(order[i], order[i + 1]);
    }
  }

  // Moves one upper bound by one, and the other bounds as far as they must follow.
  void Nudge(Search& search, int change) {
    const int place = Below(parts_ - 1);
    const int bound = std::clamp(search.upper[place] + change, 0, k_);
    for (int i = 0; i < parts_; ++i) {
      if (i <= place) search.upper[i] = std::min(search.upper[i], bound);
      if (i >= place) search.upper[i] = std::max(search.upper[i], bound);
      search.lower[i] = std::min(search.lower[i], search.upper[i]);
    }
  }

  void MoveLetter(Design& design) {
    int& from = design.parts[Below(parts_)];
    if (from == 1) return;
    --from;
    ++design.parts[Below(parts_)];
    for (Member& member : design.members) member = MemberFor(member.search, design.parts);
  }

  void Disturb(Design& design) {
    if (parts_ == 1) return;
    std::vector<Member>& members = design.members;
    do {
      std::swap(members[Below(members.size())], members.back());
      Search search = members.back().search;
      const int move = Below(10);
      if (move < 2) {
        MoveLetter(design);
      } else if (move < 4) {
        members.pop_back();
      } else if (move < 7) {
        Nudge(search, move == 4 ? 1 : -1);
        members.back() = MemberFor(std::move(search), design.parts);
      } else {
        Reorder(search);
        if (move == 7) Nudge(search, -1);
        if (move != 7) members.pop_back();
        members.push_back(MemberFor(std::move(search), design.parts));
      }
    } while (!members.empty() && Below(3) == 0);
  }

  // Widens a search, or adds one, to cover `pattern`: whichever costs least for each pattern
  // gained.
  const Member& Cover(const ErrorPattern& pattern, const PatternSet& uncovered, Design& design) {
    const size_t count = design.members.size();
    Member best;
    size_t best_place = 0;
    double best_price = std::numeric_limits<double>::infinity();
    for (size_t place = 0; place < count + kNewOrdersTried; ++place) {
      const Member* old = place < count ? &design.members[place] : nullptr;
      Search search = SearchFor(pattern, old != nullptr ? old->search.order : OrderFor(pattern));
      if (old != nullptr && search.upper[0] > old->search.upper[0] + 1) continue;
      for (int i = 0; i < parts_ && old != nullptr; ++i) {
        search.lower[i] = std::min(search.lower[i], old->search.lower[i]);
        search.upper[i] = std::max(search.upper[i], old->search.upper[i]);
      }
      Member member = MemberFor(std::move(search), design.parts);
      const double rise = member.cost - (old != nullptr ? old->cost : 0);
      const auto gained = static_cast<double>(member.covered.CountCommon(uncovered));
      if (const double price = rise / gained * (1 + Fraction()); price < best_price) {
        best = std::move(member);
        best_place = std::min(place, count);
        best_price = price;
      }
    }
    if (best_place == count) design.members.emplace_back();
    return design.members[best_place] = std::move(best);
  }

  // Makes the design complete, unless its cost passes `hopeless` first.
  bool Repair(Design& design, double hopeless) {
    PatternSet uncovered = space_.all();
    for (const Member& member : design.members) uncovered.Subtract(member.covered);
    while (!uncovered.IsEmpty()) {
      if (design.cost() > hopeless) return false;
      const size_t number = uncovered.Near(Below(space_.patterns().size()));
      uncovered.Subtract(Cover(space_.patterns()[number], uncovered, design).covered);
    }
    return true;
  }

  // The members that were changed last are narrowed last, so that others can profit from them.
  void Narrow(Design& design) {
    std::vector<Member>& members = design.members;
    std::vector<PatternSet> not_later(members.size(), space_.all());
    for (size_t i = members.size() - 1; i > 0; --i) {
      not_later[i - 1] = not_later[i];
      not_later[i - 1].Subtract(members[i].covered);
    }
    PatternSet earlier(space_.patterns().size());
    std::vector<Member> kept;
    for (size_t i = 0; i < members.size(); ++i) {
      PatternSet& needed = not_later[i];
      needed.Subtract(earlier);
      if (needed.IsEmpty()) continue;
      Search search = members[i].search;
      space_.FitUpper(needed, search);
      if (lower_bounds_) space_.FitLower(needed, search);
      kept.push_back(search == members[i].search ? std::move(members[i])
                                                 : MemberFor(std::move(search), design.parts));
      earlier.Unite(kept.back().covered);
    }
    members = std::move(kept);
  }

  int k_;
  int parts_;
  bool lower_bounds_;
  EngineModel model_;
  PatternSpace space_;
  std::mt19937 random_;
  absl::flat_hash_map<size_t, EngineModel::Estimate>
      estimates_;  // By hash, which can only misprice.
};

}  // namespace

absl::StatusOr<Scheme> DesignByAnnealing(const AnnealingProblem& problem) {
  const Shape& shape = problem.shape;
  if (absl::Status size = PatternSpace::CheckSize(problem.parts, shape.k, kMostAnnealedPatterns);
      !size.ok()) {
    return size;
  }
  Design design{{}, PartitionAroundBlocks(Partition(problem.parts, 1), shape)};
  design = Annealer(problem, false).Run(std::move(design), problem.rounds, kHot, kCold);
  design = Annealer(problem, true).Run(std::move(design), problem.rounds / 8, kWarm, kCold);

  Scheme scheme{"annealed", shape.k, {}, design.parts};
  for (Member& member : design.members) scheme.searches.push_back(std::move(member.search));
  std::ranges::sort(scheme.searches, {},
                    [](const Search& s) { return std::tie(s.order, s.upper, s.lower); });
  return scheme;
}

}  // namespace nearseq
