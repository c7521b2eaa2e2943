#include "engine/search/walk_start.h"

#include <algorithm>
#include <optional>
#include <vector>

#include "engine/search/kmer_number.h"

namespace nearseq {
namespace {

// The k-mer number of the error-free string at `step`, if each of its letters is one base.
std::optional<Row> ExactNumber(const Pattern& pattern, const Step& step, bool minus) {
  // A number has the string's last base in its lowest bits, so the string is read from there.
  const SetPlanes letters = pattern.Load(!minus, step.lead[minus ? 0 : 1]);
  const auto [a, c, g, t] = letters;
  const uint64_t inside = (uint64_t{1} << step.depth) - 1;
  if (((~(a ^ c ^ g ^ t) | (a & c) | (g & t)) & inside) != 0) return std::nullopt;
  return KmerNumber(letters, minus, step.depth);
}

struct Starter {
  const WalkQuery* query;
  uint64_t place;
};

class Start {
 public:
  Start(const WalkRequest& request, const FmIndex& index, Frontier& frontier)
      : share_(request.share), index_(index), frontier_(frontier) {}

  [[nodiscard]] int limbs() const { return limbs_; }

  // For queries with one plan.
  void AddAll(std::span<const Starter> starters) {
    const WalkQuery& first = *starters.front().query;
    for (const Automaton& automaton : first.plan->automata) {
      limbs_ = std::max<int>(limbs_, automaton.start.step->layout.limbs);
      // The last stage is at most one above the last phase, and has a stack to turn into.
      const size_t stages = automaton.steps.back().phase + 3;
      for (auto& tier : frontier_.tiers) tier.resize(std::max(tier.size(), stages));
      for (const bool minus : {false, true}) {
        if (first.rules->Searches(minus)) AddSearch(starters, automaton, minus);
      }
    }
  }

 private:
  void AddSearch(std::span<const Starter> starters, const Automaton& automaton, bool minus) {
    const bool uses_kmers = starters.front().query->plan->uses_kmers;
    at_start_.clear();
    at_skip_.clear();
    for (const auto& [query, place] : starters) {
      const bool in_share = turn_ == share_.group && (uses_kmers || share_.slice == 0);
      if (++turn_ == share_.groups) turn_ = 0;
      if (!in_share) continue;
      if (!uses_kmers) {
        at_start_.push_back({0, place << 32 | index_.rows});
      } else if (const auto number = ExactNumber(*query->pattern, *automaton.skip.step, minus)) {
        at_skip_.push_back({*number, place << 32});
      } else {
        at_start_.push_back({0, place << 32});
      }
    }
    const size_t stage = automaton.start.step->towards_5p == minus ? 1 : 0;
    const bool whole_kmer = automaton.skip.step->depth == index_.kmer_length;
    Push(uses_kmers ? Tier::kSpell : Tier::kExtend, stage, automaton.start, minus, at_start_);
    Push(whole_kmer ? Tier::kLookUp : Tier::kSpell, stage, automaton.skip, minus, at_skip_);
  }

  struct Node {
    uint64_t rows;
    uint64_t tally;
  };

  void Push(Tier tier, size_t first_stage, Entry entry, bool minus, std::span<const Node> nodes) {
    if (nodes.empty()) return;
    RunStack& stack = frontier_.at(tier, first_stage + entry.step->phase);
    stack.Reserve(nodes.size(), limbs_);
    const Nodes out = stack.top();
    for (size_t i = 0; i < nodes.size(); ++i) {
      out.rows()[i] = nodes[i].rows;
      out.tallies()[i] = nodes[i].tally;
    }
    for (int limb = 0; limb < entry.step->layout.limbs; ++limb) {
      std::fill_n(out.states(limb), nodes.size(), limb == 0 ? entry.states : 0);
    }
    stack.Push({entry.step, static_cast<uint32_t>(nodes.size()), minus, false});
  }

  const WalkShare& share_;
  const FmIndex& index_;
  Frontier& frontier_;
  size_t turn_ = 0;  // The group whose search comes next.
  int limbs_ = 1;
  std::vector<Node> at_start_;
  std::vector<Node> at_skip_;
};

}  // namespace

int StartWalk(const WalkRequest& request, const FmIndex& index, Frontier& frontier) {
  for (auto& tier : frontier.tiers) {
    for (RunStack& stack : tier) stack.Clear();
  }
  frontier.queries.Clear();
  std::vector<Starter> starters;
  starters.reserve(request.queries.size());
  for (const WalkQuery& query : request.queries) {
    starters.push_back({&query, frontier.queries.Add(*query.pattern)});
  }
  const auto plan_of = [](const Starter& starter) { return starter.query->plan; };
  if (!std::ranges::is_sorted(starters, {}, plan_of)) std::ranges::sort(starters, {}, plan_of);

  Start start(request, index, frontier);
  for (auto first = starters.begin(); first != starters.end();) {
    const auto last = std::ranges::upper_bound(first, starters.end(), plan_of(*first), {}, plan_of);
    start.AddAll({first, last});
    first = last;
  }
  return start.limbs();
}

}  // namespace nearseq
