// Numbers in parentheses are the paper's equations. Two things are put differently, to suit Cbc.
// Bounds are written in unary, and their digits serve as the paper's indicators z at every level of
// a part. And each count of nodes is a share of what backtracking has, so no factor is large.
#include "scheme_designer/mip.h"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "engine/scheme/completeness.h"
#include "scheme_designer/integer_program.h"
#include "scheme_designer/paper_cost.h"
#include "scheme_designer/pattern_space.h"

namespace nearseq {
namespace {

using Variable = IntegerProgram::Variable;
using Sum = IntegerProgram::Sum;
using Table = std::vector<std::vector<Variable>>;

constexpr double kMostMipPatterns = 1'000;
constexpr int kMostNodeVariables = 20'000;

// The variables of one search. Tables go by the place i in its order.
struct SearchVariables {
  Variable used;
  Table takes;        // [i][j]: the part is j.
  Table lower_above;  // [i][d]: the lower bound is above d.
  Table upper_above;  // [i][d]: the upper bound is above d.
};

class Formulation {
 public:
  explicit Formulation(const MipProblem& problem)
      : problem_(problem), parts_(problem.parts), k_(problem.k) {
    for (int s = 0; s < problem.most_searches; ++s) {
      const SearchVariables& search = searches_.emplace_back(
          SearchVariables{program_.AddBinary(), Binaries(parts_), Binaries(k_), Binaries(k_)});
      RequirePermutation(search.takes);
      for (int i = 1; i + 1 < parts_; ++i) RequireConnected(search.takes, i);
      RequireRisingBounds(search.lower_above);
      RequireRisingBounds(search.upper_above);
      CountEdges(search);
    }
    for (const ErrorPattern& pattern : AllPatterns(parts_, k_)) RequireCovered(pattern);
    BreakSymmetries();
  }

  [[nodiscard]] std::optional<MipResult> Solve() const {
    const std::optional<IntegerProgram::Solution> solution = program_.Minimise(problem_.seconds);
    if (!solution) return std::nullopt;
    const auto is_set = [&](Variable variable) { return solution->values[variable] > 0.5; };
    MipResult result{{"mip", k_, {}}, solution->optimal};
    for (const SearchVariables& variables : searches_) {
      if (!is_set(variables.used)) continue;
      Search& search = result.scheme.searches.emplace_back();
      for (int i = 0; i < parts_; ++i) {
        const std::vector<Variable>& takes = variables.takes[i];
        search.order.push_back(
            static_cast<int>(std::ranges::find_if(takes, is_set) - takes.begin()));
        search.lower.push_back(
            static_cast<int>(std::ranges::count_if(variables.lower_above[i], is_set)));
        search.upper.push_back(
            static_cast<int>(std::ranges::count_if(variables.upper_above[i], is_set)));
      }
    }
    return result;
  }

 private:
  Table Binaries(int columns) {
    Table table(parts_, std::vector<Variable>(columns));
    for (auto& row : table) std::ranges::generate(row, [&] { return program_.AddBinary(); });
    return table;
  }

  // (4), and (12): late in the order, the parts in the middle are already taken.
  void RequirePermutation(const Table& takes) {
    for (int i = 0; i < parts_; ++i) {
      Sum at_place;
      Sum of_part;
      for (int j = 0; j < parts_; ++j) {
        at_place.push_back({1, takes[i][j]});
        of_part.push_back({1, takes[j][i]});
        if (j > parts_ - 1 - i && j < i) program_.RequireEqual({{1, takes[i][j]}}, 0);
      }
      program_.RequireEqual(at_place, 1);
      program_.RequireEqual(of_part, 1);
    }
  }

  // (5): the parts taken up to place i form a block, so only one of them begins a run.
  void RequireConnected(const Table& takes, int i) {
    Sum beginnings;
    for (int j = 0; j < parts_; ++j) {
      const Variable begins = program_.AddFraction(0);
      Sum rise = {{-1, begins}};
      for (int h = 0; h <= i; ++h) {
        rise.push_back({1, takes[h][j]});
        if (j > 0) rise.push_back({-1, takes[h][j - 1]});
      }
      program_.RequireAtMost(rise, 0);
      beginnings.push_back({1, begins});
    }
    program_.RequireEqual(beginnings, 1);
  }

  // (7), and the order of the unary digits.
  void RequireRisingBounds(const Table& above) {
    for (int i = 0; i < parts_; ++i) {
      for (int d = 0; d < k_; ++d) {
        if (i > 0) program_.RequireAtLeast({{1, above[i][d]}, {-1, above[i - 1][d]}}, 0);
        if (d > 0) program_.RequireAtLeast({{1, above[i][d - 1]}, {-1, above[i][d]}}, 0);
      }
    }
  }

  // (3) and (6).
  void CountEdges(const SearchVariables& search) {
    std::vector<Variable> parents = {search.used};
    for (int level = 1; level <= parts_ * problem_.part_length; ++level) {
      const int i = (level - 1) / problem_.part_length;
      const int to_go = (i + 1) * problem_.part_length - level;
      std::vector<Variable> shares;
      double most_nodes = 1;
      for (int d = 0; d <= std::min(k_, level); ++d) {
        const double by_error = static_cast<double>(d) / level;
        Sum share = {{1, shares.emplace_back(program_.AddFraction(most_nodes))}};
        if (d < level) share.push_back({by_error - 1, parents[d]});
        if (d > 0) share.push_back({-by_error, parents[d - 1]});
        if (d > 0) share.push_back({-1, search.upper_above[i][d - 1]});
        if (d + to_go < k_) share.push_back({1, search.lower_above[i][d + to_go]});
        program_.RequireAtLeast(share, d > 0 ? -1 : 0);
        most_nodes *= (problem_.sigma - 1.0) * (level - d) / (d + 1);
      }
      parents = std::move(shares);
    }
  }

  // (8).
  void RequireCovered(const ErrorPattern& pattern) {
    Sum coverers;
    for (const SearchVariables& search : searches_) {
      const Variable covers = program_.AddBinary();
      coverers.push_back({1, covers});
      program_.RequireAtLeast({{1, search.used}, {-1, covers}}, 0);
      Sum errors;
      for (int i = 0; i < parts_; ++i) {
        for (int j = 0; j < parts_; ++j) errors.push_back({1.0 * pattern[j], search.takes[i][j]});
        program_.RequireAtLeast(Less(errors, search.lower_above[i], {-1.0 * k_, covers}), -k_);
        program_.RequireAtMost(Less(errors, search.upper_above[i], {1.0 * k_, covers}), k_);
      }
    }
    program_.RequireAtLeast(coverers, 1);
  }

  // sum - bound + term.
  static Sum Less(Sum sum, const std::vector<Variable>& bound, IntegerProgram::Term term) {
    for (const Variable digit : bound) sum.push_back({-1, digit});
    sum.push_back(term);
    return sum;
  }

  // (11): the first search ends at the last part, and searches are sorted by their first parts.
  void BreakSymmetries() {
    program_.RequireEqual({{1, searches_.front().takes.back().back()}}, 1);
    for (size_t s = 1; s < searches_.size(); ++s) {
      Sum ahead;
      for (int j = 0; j + 1 < parts_; ++j) {
        ahead.push_back({1, searches_[s - 1].takes[0][j]});
        ahead.push_back({-1, searches_[s].takes[0][j]});
        program_.RequireAtLeast(ahead, 0);
      }
    }
  }

  MipProblem problem_;
  int parts_;
  int k_;
  IntegerProgram program_;
  std::vector<SearchVariables> searches_;
};

}  // namespace

absl::StatusOr<MipResult> DesignByMip(const MipProblem& problem) {
  const int parts = problem.parts;
  const int k = problem.k;
  if (absl::Status size = PatternSpace::CheckSize(parts, k, kMostMipPatterns); !size.ok())
    return size;
  if (problem.most_searches * parts * problem.part_length * (k + 1) > kMostNodeVariables) {
    return absl::InvalidArgumentError(
        absl::StrCat("searches times length times K + 1 is above ", kMostNodeVariables,
                     "; design for a shorter length, which the best scheme hardly depends on"));
  }
  const Scheme backtracking{
      "mip", k, {{SweepOrder(0, true, parts), std::vector(parts, 0), std::vector(parts, k)}}};
  std::optional<MipResult> result = Formulation(problem).Solve();
  if (!result) return MipResult{backtracking};

  // A solver that is stopped early can leave searches that cover nothing.
  const std::vector<ErrorPattern> patterns = AllPatterns(parts, k);
  std::erase_if(result->scheme.searches, [&](const Search& search) {
    return std::ranges::none_of(patterns, [&](const auto& one) { return Covers(search, one); });
  });
  const auto edges = [&](const Scheme& scheme) {
    return TrieEdges(scheme, Partition(parts, problem.part_length), problem.sigma);
  };
  if (result->scheme.searches.empty() || !CheckComplete(result->scheme).ok() ||
      edges(result->scheme) > edges(backtracking)) {
    return MipResult{backtracking};
  }
  return *std::move(result);
}

}  // namespace nearseq
