#include "engine/search/walk.h"

#include <optional>
#include <type_traits>
#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/search/walk.cc"
#include "hwy/foreach_target.h"
#include "hwy/highway.h"

#include "engine/search/extend-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nearseq::HWY_NAMESPACE {

// Bit i of `bits`, which are at most 16, at place 2 * i.
HWY_INLINE Row SpaceBits(Row bits) {
  bits = (bits | bits << 8) & 0x00FF00FF;
  bits = (bits | bits << 4) & 0x0F0F0F0F;
  bits = (bits | bits << 2) & 0x33333333;
  return (bits | bits << 1) & 0x55555555;
}

// The k-mer number of the error-free string at `step`, if each of its letters is one base.
template <typename Word>
HWY_INLINE std::optional<Row> ExactNumber(const Pattern& pattern, const Step<Word>& step,
                                          bool minus) {
  // A number has the string's last base in its lowest bits, so the string is read from there.
  const auto [a, c, g, t] = pattern.Load(!minus, step.lead[minus ? 0 : 1]);
  const uint64_t inside = (uint64_t{1} << step.depth) - 1;
  if (((~(a ^ c ^ g ^ t) | (a & c) | (g & t)) & inside) != 0) return std::nullopt;
  const Planes planes = ComplementIf(minus, {c | t, g | t});
  return SpaceBits(planes.low & inside) | SpaceBits(planes.high & inside) << 1;
}

HWY_INLINE size_t SliceOf(Row kmer, size_t slices) {
  return uint64_t{kmer * 0x9E3779B1} * slices >> 32;
}

// The walk through one shard, for the queries whose automata have this word.
template <typename Word>
class ShardWalk {
 public:
  ShardWalk(const WalkRequest& request, uint16_t shard, Frontier<Word>& frontier,
            std::vector<Interval>& intervals)
      : request_(request),
        shard_(shard),
        index_(request.shards[shard]),
        frontier_(frontier),
        chunk_(frontier.chunk),
        intervals_(intervals) {}

  bool Finish() {
    for (auto& tier : frontier_.tiers) {
      for (RunStack<Word>& stack : tier) stack.Clear();
    }
    for (uint32_t query = 0; query < request_.queries.size(); ++query) StartQuery(query);
    while (const auto next = NextStack()) {
      const auto [tier, stage] = *next;
      if (tier == Tier::kSpell) Spell(stage);
      if (tier == Tier::kLookUp) LookUp(stage);
      if (tier == Tier::kExtend) Extend(stage);
      if (request_.stop()) return false;
    }
    return true;
  }

 private:
  WalkQuery& QueryOf(const Run<Word>& run) { return request_.queries[run.task / 2]; }

  void StartQuery(uint32_t number) {
    const WalkQuery& query = request_.queries[number];
    const auto* automata = std::get_if<Automata<Word>>(&query.plan->automata);
    if (automata == nullptr) return;
    const WalkShare& share = request_.share;
    for (const Automaton<Word>& automaton : *automata) {
      // The last stage is at most one above the last phase, and has a stack to turn into.
      const size_t stages = automaton.steps.back().phase + 3;
      if (stages > frontier_.tiers[0].size()) {
        for (auto& tier : frontier_.tiers) tier.resize(stages);
      }
      for (const bool minus : {false, true}) {
        if (!query.rules->Searches(minus)) continue;
        if (turn_ == share.group && (query.plan->uses_kmers || share.slice == 0)) {
          StartSearch(query, automaton, 2 * number + minus);
        }
        if (++turn_ == share.groups) turn_ = 0;
      }
    }
  }

  void StartSearch(const WalkQuery& query, const Automaton<Word>& automaton, uint32_t task) {
    const bool minus = task % 2 != 0;
    const Step<Word>* step = automaton.steps.data();
    const size_t first_stage = step->towards_5p == minus ? 1 : 0;
    Node<Word> node{.row = 0, .other_row = 0, .count = index_.rows, .states = automaton.start};
    Tier tier = Tier::kExtend;
    if (query.plan->uses_kmers) {
      const Step<Word>* skip = step + automaton.skip_step;
      if (const auto number = ExactNumber(*query.pattern, *skip, minus)) {
        step = skip;
        node.row = *number;
        node.states = automaton.skip_states;
      }
      tier = step->depth == index_.kmer_length ? Tier::kLookUp : Tier::kSpell;
    }
    RunStack<Word>& stack = frontier_.at(tier, first_stage + step->phase);
    stack.Reserve(1, 1);
    *stack.top() = node;
    stack.Push(step, task, stack.top() + 1);
  }

  // The last stack that holds a full chunk, or else the first that is not empty.
  std::optional<std::pair<Tier, size_t>> NextStack() {
    std::optional<std::pair<Tier, size_t>> next;
    for (const Tier tier : {Tier::kSpell, Tier::kLookUp, Tier::kExtend}) {
      for (size_t stage = 0; stage < frontier_.tiers[0].size(); ++stage) {
        const size_t size = frontier_.at(tier, stage).size();
        if (size >= (next ? request_.chunk_size : 1)) next = {tier, stage};
      }
    }
    return next;
  }

  // Empties the chunk, and returns how many nodes of `stack` go into it.
  size_t StartChunk(const RunStack<Word>& stack) {
    const size_t size = std::min(stack.size(), request_.chunk_size);
    chunk_.Clear();
    chunk_.Reserve(size + kPrefetchDistance + 1, size + 1);
    return size;
  }

  // Fills the chunk from a stack. On the way each node takes its insertions, hands the states that
  // end their phase to the next stage, and leaves the index if it is accepted or rare enough.
  template <Tier kTier>
  void Settle(size_t stage) {
    RunStack<Word>& stack = frontier_.at(kTier, stage);
    RunStack<Word>& turned = frontier_.at(kTier, stage + 1);
    size_t left = StartChunk(stack);
    turned.Reserve(left + 1, left + 1);
    while (left > 0) {
      const Run<Word> run = stack.Pop(left);
      left -= run.size;
      if (QueryOf(run).candidates > request_.most_candidates) continue;
      const Step<Word>& step = *run.step;
      const Word goes_on = step.match | step.substitution | step.deletion;
      Node<Word>* kept = chunk_.top();
      Node<Word>* turning = turned.top();
      for (const Node<Word>& node : std::span(stack.top(), run.size)) {
        const Word states = WithInsertions(step, node.states);
        if (kTier == Tier::kExtend && (node.count <= step.few || Any(states & step.accept))) {
          Leave(run, stage % 2 == 0 ? node.row : node.other_row, node.count);
          continue;
        }
        if (Any(step.turn)) {
          *turning = {node.row, node.other_row, node.count, states & step.turn};
          if (kTier == Tier::kExtend) std::swap(turning->row, turning->other_row);
          turning += Any(states & step.turn);
        }
        *kept = {node.row, node.other_row, node.count, states};
        kept += Any(states & goes_on);
      }
      chunk_.Push(run.step, run.task, kept);
      if (turning != turned.top()) turned.Push(run.step + step.turn_offset, run.task, turning);
    }
  }

  void Leave(const Run<Word>& run, Row row, Row count) {
    WalkQuery& query = QueryOf(run);
    query.candidates += count;
    if (query.candidates > request_.most_candidates) return;
    intervals_.push_back({run.task, row, count, run.step->lead[run.task % 2], shard_});
  }

  Transitions<Word> TransitionsOf(const Run<Word>& run) {
    return Transitions<Word>(*run.step, *QueryOf(run).pattern, run.task % 2 != 0);
  }

  void Spell(size_t stage) {
    Settle<Tier::kSpell>(stage);
    RunStack<Word>& shorter = frontier_.at(Tier::kSpell, stage);
    RunStack<Word>& whole = frontier_.at(Tier::kLookUp, stage);
    shorter.Reserve(kBaseCount * chunk_.size(), chunk_.runs().size());
    whole.Reserve(kBaseCount * chunk_.size(), chunk_.runs().size());
    const Node<Word>* nodes = chunk_.nodes();
    for (const Run<Word>& run : chunk_.runs()) {
      const int depth = run.step->depth;
      RunStack<Word>& out = depth + 1 == index_.kmer_length ? whole : shorter;
      out.Push(run.step + 1, run.task,
               SpellNodes({nodes, run.size}, TransitionsOf(run), depth, stage % 2 == 0, out.top()));
      nodes += run.size;
    }
  }

  void LookUp(size_t stage) {
    RunStack<Word>& stack = frontier_.at(Tier::kLookUp, stage);
    for (size_t left = StartChunk(stack); left > 0;) {
      const Run<Word> run = stack.Pop(left);
      left -= run.size;
      Node<Word>* end = chunk_.top();
      for (const Node<Word>& node : std::span(stack.top(), run.size)) {
        *end = node;
        end += SliceOf(node.row, request_.share.slices) == request_.share.slice;
      }
      chunk_.Push(run.step, run.task, end);
    }
    RunStack<Word>& out = frontier_.at(Tier::kExtend, stage);
    out.Reserve(chunk_.size(), chunk_.runs().size());
    const Node<Word>* nodes = chunk_.nodes();
    for (size_t i = 0; i < std::min(kPrefetchDistance, chunk_.size()); ++i) {
      PrefetchKmer(index_.kmers.data(), nodes[i]);
    }
    for (const Run<Word>& run : chunk_.runs()) {
      const Node<Word>* end =
          LookUpNodes({nodes, run.size}, index_.kmers.data(), stage % 2 == 0, out.top());
      QueryOf(run).nodes += end - out.top();
      out.Push(run.step, run.task, end);
      nodes += run.size;
    }
  }

  void Extend(size_t stage) {
    Settle<Tier::kExtend>(stage);
    RunStack<Word>& out = frontier_.at(Tier::kExtend, stage);
    out.Reserve(kBaseCount * chunk_.size(), chunk_.runs().size());
    const Transform transform{(stage % 2 == 0 ? index_.forward : index_.reverse).data(),
                              index_.first_row};
    const Node<Word>* nodes = chunk_.nodes();
    for (size_t i = 0; i < std::min(kPrefetchDistance, chunk_.size()); ++i) {
      PrefetchLines(transform.lines, nodes[i]);
    }
    for (const Run<Word>& run : chunk_.runs()) {
      const Node<Word>* end =
          ExtendNodes({nodes, run.size}, TransitionsOf(run), transform, out.top());
      QueryOf(run).nodes += end - out.top();
      out.Push(run.step + 1, run.task, end);
      nodes += run.size;
    }
  }

  const WalkRequest& request_;
  uint16_t shard_;
  const FmIndex& index_;
  Frontier<Word>& frontier_;
  RunStack<Word>& chunk_;
  std::vector<Interval>& intervals_;
  size_t turn_ = 0;  // The group whose search comes next.
};

template <typename Word>
bool WalkShards(const WalkRequest& request, Frontiers& frontiers,
                std::vector<Interval>& intervals) {
  for (size_t shard = 0; shard < request.shards.size(); ++shard) {
    ShardWalk<Word> walk(request, shard, std::get<Frontier<Word>>(frontiers), intervals);
    if (!walk.Finish()) return false;
  }
  return true;
}

bool WalkKernel(const WalkRequest& request, Frontiers& frontiers,
                std::vector<Interval>& intervals) {
  return WalkShards<GaplessWord>(request, frontiers, intervals) &&
         WalkShards<NarrowWord>(request, frontiers, intervals) &&
         WalkShards<MediumWord>(request, frontiers, intervals) &&
         WalkShards<WideWord>(request, frontiers, intervals);
}

}  // namespace nearseq::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nearseq {

HWY_EXPORT(WalkKernel);

bool Walk(const WalkRequest& request, Frontiers& frontiers, std::vector<Interval>& intervals) {
  return HWY_DYNAMIC_DISPATCH(WalkKernel)(request, frontiers, intervals);
}

}  // namespace nearseq
#endif
