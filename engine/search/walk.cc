#include "engine/search/walk.h"

#include <optional>
#include <type_traits>
#include <utility>

#include "engine/search/walk_start.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/search/walk.cc"
#include "hwy/foreach_target.h"
#include "hwy/highway.h"

#include "engine/search/extend-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nearseq::HWY_NAMESPACE {

// Calls `kernel` with the run's form as a constant.
template <typename Kernel>
HWY_INLINE auto WithForm(const Run& run, Kernel kernel) {
  const StateLayout& layout = run.step->layout;
  if (layout.width == 1) return kernel(std::integral_constant<Form, Form::kGapless>());
  if (layout.limbs == 1) return kernel(std::integral_constant<Form, Form::kOneLimb>());
  if (layout.limbs == 2) return kernel(std::integral_constant<Form, Form::kTwoLimbs>());
  return kernel(std::integral_constant<Form, Form::kLimbs>());
}

// The walk through one shard.
class ShardWalk {
 public:
  ShardWalk(const WalkRequest& request, uint16_t shard, Frontier& frontier,
            std::vector<Interval>& intervals)
      : request_(request),
        shard_(shard),
        index_(request.shards[shard]),
        frontier_(frontier),
        chunk_(frontier.chunk),
        table_(frontier.queries),
        intervals_(intervals),
        limbs_(StartWalk(request, index_, frontier)) {}

  bool Finish() {
    bool whole = true;
    for (auto next = NextStack(); next && whole; next = NextStack()) {
      const auto [tier, stage] = *next;
      if (tier == Tier::kSpell) Spell(stage);
      if (tier == Tier::kLookUp) LookUp(stage);
      if (tier == Tier::kExtend) Extend(stage);
      whole = !too_many_ && !request_.stop();
    }
    for (size_t query = 0; query < request_.queries.size(); ++query) {
      request_.queries[query].nodes += table_.nodes(table_.places()[query]);
    }
    return whole;
  }

 private:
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
  size_t StartChunk(const RunStack& stack) {
    const size_t size = std::min(stack.size(), request_.chunk_size);
    chunk_.Clear();
    chunk_.Reserve(size, limbs_);
    return size;
  }

  // Fills the chunk from a stack, with the nodes that go on in their phase.
  template <Tier kTier>
  void Settle(size_t stage) {
    RunStack& stack = frontier_.at(kTier, stage);
    RunStack& turned = frontier_.at(kTier, stage + 1);
    size_t left = StartChunk(stack);
    turned.Reserve(left, limbs_);
    frontier_.leaving.Reserve(left, 0);
    while (left > 0) {
      const Run run = stack.Pop(left);
      left -= run.size;
      if (run.new_strings) table_.CountNodes({stack.top().tallies(), run.size});
      const Settled settled = WithForm(run, [&](auto form) HWY_ATTR {
        return SettleNodes<form, kTier == Tier::kExtend>(
            run, stack.top(), table_, {{chunk_.top()}, {turned.top()}, {frontier_.leaving.top()}});
      });
      chunk_.Push({run.step, settled.going_on.count, run.minus, false});
      turned.Push({run.step->after_turn, settled.turning.count, run.minus, false});
      Leave(run, stage, settled.leaving);
    }
  }

  void Leave(const Run& run, size_t stage, Outlet leaving) {
    const int forward_half = stage % 2 == 0 ? 0 : 32;
    for (size_t i = 0; i < leaving.count; ++i) {
      const uint64_t tally = leaving.first.tallies()[i];
      const uint32_t query = table_.number(tally >> 32);
      const auto count = static_cast<Row>(tally);
      intervals_.push_back({.query = query,
                            .row = static_cast<Row>(leaving.first.rows()[i] >> forward_half),
                            .count = count,
                            .lead = run.step->lead[run.minus ? 1 : 0],
                            .shard = shard_,
                            .minus = run.minus});
      too_many_ |= (request_.queries[query].candidates += count) > request_.most_candidates;
    }
  }

  void Spell(size_t stage) {
    Settle<Tier::kSpell>(stage);
    Nodes nodes = chunk_.bottom();
    for (const Run& run : chunk_.runs()) {
      const bool whole = run.step->depth + 1 == index_.kmer_length;
      RunStack& out = frontier_.at(whole ? Tier::kLookUp : Tier::kSpell, stage);
      out.Reserve(size_t{kBaseCount} * run.size, limbs_);
      const uint32_t count = WithForm(run, [&](auto form) HWY_ATTR {
        return SpellNodes<form>(run, nodes, table_, stage % 2 == 0, {out.top()});
      });
      out.Push({run.step + 1, count, run.minus, false});
      nodes = nodes + run.size;
    }
  }

  // Copies the run's k-mers that are in this walk's slice to the chunk.
  void TakeSlice(Run run, Nodes nodes) {
    const auto [group, groups, slice, slices] = request_.share;
    const int columns = 2 + run.step->layout.limbs;
    const Nodes out = chunk_.top();
    uint32_t kept = slices == 1 ? run.size : 0;
    for (int column = 0; column < columns; ++column) {
      const uint64_t* from = nodes.first + column * nodes.stride;
      uint64_t* to = out.first + column * out.stride;
      if (slices == 1) {
        std::copy_n(from, run.size, to);
        continue;
      }
      kept = 0;
      for (size_t i = 0; i < run.size; ++i) {
        const uint32_t hash = nodes.rows()[i] * 0x9E3779B1;
        to[kept] = from[i];
        kept += hash * slices >> 32 == slice ? 1 : 0;
      }
    }
    run.size = kept;
    chunk_.Push(run);
  }

  void LookUp(size_t stage) {
    RunStack& stack = frontier_.at(Tier::kLookUp, stage);
    for (size_t left = StartChunk(stack); left > 0;) {
      const Run run = stack.Pop(left);
      left -= run.size;
      TakeSlice(run, stack.top());
    }
    RunStack& out = frontier_.at(Tier::kExtend, stage);
    out.Reserve(chunk_.size(), limbs_);
    Nodes nodes = EndChunk();
    PrefetchKmers(index_.kmers.data(), nodes, std::min(kPrefetchDistance, chunk_.size()));
    for (const Run& run : chunk_.runs()) {
      const uint32_t count = WithForm(run, [&](auto form) HWY_ATTR {
        return LookUpNodes<form>(run, nodes, table_, index_.kmers.data(), stage % 2 == 0,
                                 {out.top()});
      });
      out.Push({run.step, count, run.minus, true});
      nodes = nodes + run.size;
    }
  }

  void Extend(size_t stage) {
    Settle<Tier::kExtend>(stage);
    RunStack& out = frontier_.at(Tier::kExtend, stage);
    out.Reserve(kBaseCount * chunk_.size(), limbs_);
    const RankLine* lines = (stage % 2 == 0 ? index_.forward : index_.reverse).data();
    Nodes nodes = EndChunk();
    PrefetchLines(lines, nodes, std::min(kPrefetchDistance, chunk_.size()));
    for (const Run& run : chunk_.runs()) {
      const uint32_t count = WithForm(run, [&](auto form) HWY_ATTR {
        return ExtendNodes<form>(run, nodes, table_, lines, index_.first_row, {out.top()});
      });
      out.Push({run.step + 1, count, run.minus, true});
      nodes = nodes + run.size;
    }
  }

  // Returns the chunk's nodes. Kernels prefetch past them, where stale rows would cost real loads.
  Nodes EndChunk() {
    std::fill_n(chunk_.top().rows(), kPrefetchDistance, 0);
    std::fill_n(chunk_.top().tallies(), kPrefetchDistance, 0);
    return chunk_.bottom();
  }

  const WalkRequest& request_;
  uint16_t shard_;
  const FmIndex& index_;
  Frontier& frontier_;
  RunStack& chunk_;
  QueryTable& table_;
  std::vector<Interval>& intervals_;
  int limbs_;
  bool too_many_ = false;
};

bool WalkKernel(const WalkRequest& request, Frontier& frontier, std::vector<Interval>& intervals) {
  for (size_t shard = 0; shard < request.shards.size(); ++shard) {
    if (!ShardWalk(request, shard, frontier, intervals).Finish()) return false;
  }
  return true;
}

}  // namespace nearseq::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nearseq {

HWY_EXPORT(WalkKernel);

bool Walk(const WalkRequest& request, Frontier& frontier, std::vector<Interval>& intervals) {
  return HWY_DYNAMIC_DISPATCH(WalkKernel)(request, frontier, intervals);
}

}  // namespace nearseq
#endif
