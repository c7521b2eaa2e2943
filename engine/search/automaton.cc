#include "engine/search/automaton.h"

#include <algorithm>
#include <limits>
#include <span>

#include "engine/scheme/walk_rules.h"
#include "engine/search/route.h"

namespace nearseq {
namespace {

// A search with the depth from which its strings may leave the index.
struct Member {
  Route route;
  int switch_depth;
};

// Compiles searches that have one order.
class Compiler {
 public:
  Compiler(std::span<const Member> members, const Shape& shape, StateRange range)
      : members_(members),
        phases_(members.front().route.phases()),
        shape_(shape),
        range_(range),
        rule_(shape, std::ranges::min(members, {}, &Member::switch_depth).switch_depth) {
    const int rows = static_cast<int>(members.size()) * (range.errors + 1);
    layout_.width = range.width();
    layout_.limb_rows = std::min(rows, range.limb_rows());
    layout_.limbs = (rows + layout_.limb_rows - 1) / layout_.limb_rows;
  }

  Automaton Compile(int kmer_length) {
    for (size_t phase = 0; phase < phases_.size(); ++phase) {
      first_steps_.push_back(automaton_.steps.size());
      const int last = std::min(rule_.last_depth(), phases_[phase].end + range_.band);
      for (int depth = FirstDepth(phase); depth <= last; ++depth) AddStep(phase, depth);
    }
    automaton_.masks.resize(automaton_.steps.size() * layout_.limbs);
    for (size_t i = 0; i < automaton_.steps.size(); ++i) {
      AddMoves(automaton_.steps[i], &automaton_.masks[i * layout_.limbs]);
    }
    automaton_.start.step = automaton_.steps.data();
    for (size_t member = 0; member < members_.size(); ++member) {
      automaton_.start.states |= Bit(RowOf(member, 0), 0);
    }
    automaton_.skip = SkipExactLetters(automaton_.start, kmer_length);
    return std::move(automaton_);
  }

 private:
  [[nodiscard]] int FirstDepth(size_t phase) const {
    return std::max(0, phases_[phase].begin - range_.band);
  }

  [[nodiscard]] int RowOf(size_t member, int errors) const {
    return static_cast<int>(member) * (range_.errors + 1) + errors;
  }

  [[nodiscard]] uint64_t Bit(int row, int diagonal) const {
    return uint64_t{1} << (row % layout_.limb_rows * layout_.width + range_.band + diagonal);
  }

  void AddStep(size_t index, int depth) {
    const Phase& phase = phases_[index];
    const int before_5p = phase.towards_5p ? phase.anchor - depth : phase.anchor;
    const int after_3p = shape_.length - depth - before_5p;
    const int next_letter = (phase.towards_5p ? after_3p : before_5p) + depth;
    automaton_.steps.push_back(
        {.few = depth == rule_.last_depth() ? std::numeric_limits<Row>::max()
                                            : rule_.MostOccurrences(depth),
         .first_letter = static_cast<int16_t>(next_letter - range_.band),
         .lead = {static_cast<int16_t>(before_5p), static_cast<int16_t>(after_3p)},
         .depth = static_cast<uint16_t>(depth),
         .phase = static_cast<uint8_t>(index),
         .towards_5p = phase.towards_5p,
         .layout = layout_});
  }

  void AddMoves(Step& step, MoveMasks* masks) {
    step.masks = masks;
    for (size_t member = 0; member < members_.size(); ++member) {
      int inserting_rows = 0;
      for (int errors = 0; errors <= range_.errors; ++errors) {
        const int row = RowOf(member, errors);
        inserting_rows += AddRow(step, member, errors, masks[row / layout_.limb_rows]) ? 1 : 0;
      }
      step.most_insertions = std::max<int>(step.most_insertions, inserting_rows);
    }
    step.most_insertions = std::min<int>(step.most_insertions, shape_.max_insertions);
    if (std::any_of(masks, masks + layout_.limbs, [](const MoveMasks& m) { return m.turn != 0; })) {
      const size_t next = step.phase + 1;
      step.after_turn = &automaton_.steps[first_steps_[next] + step.depth - FirstDepth(next)];
    }
  }

  // Returns whether a state of the row can take an insertion.
  bool AddRow(const Step& step, size_t member, int errors, MoveMasks& masks) const {
    const Phase& phase = phases_[step.phase];
    const int reach = std::min(errors, range_.band);
    const int last = std::min(reach, phase.end - step.depth);
    const bool leaves = errors <= rule_.MostErrors(step.depth) || step.depth == rule_.last_depth();
    bool inserts = false;
    for (int diagonal = std::max(-reach, phase.begin - step.depth); diagonal <= last; ++diagonal) {
      const Moves moves =
          members_[member].route.MovesFrom(phase, step.depth + diagonal, errors, diagonal);
      const uint64_t bit = Bit(RowOf(member, errors), diagonal);
      if (moves.match) masks.match |= bit;
      if (moves.turn) masks.turn |= bit;
      if (moves.accept) masks.accept |= bit;
      if (leaves) masks.leave |= bit;
      if (errors == range_.errors) continue;  // Only past the last depth could there be more.
      if (moves.substitution) masks.substitution |= bit;
      if (moves.deletion) masks.deletion |= bit;
      if (moves.insertion) masks.insertion |= bit;
      inserts |= moves.insertion;
    }
    return inserts;
  }

  static Entry SkipExactLetters(Entry entry, int kmer_length) {
    while (entry.step->depth < kmer_length) {
      const MoveMasks& masks = *entry.step->masks;
      if ((entry.states & (masks.substitution | masks.deletion | masks.insertion)) != 0) break;
      if ((entry.states & masks.turn) != 0) {
        entry = {entry.step->after_turn, entry.states & masks.turn};
      } else if ((entry.states & masks.match) != 0) {
        entry = {entry.step + 1, entry.states & masks.match};
      } else {
        break;
      }
    }
    return entry;
  }

  std::span<const Member> members_;
  const std::vector<Phase>& phases_;
  const Shape& shape_;
  StateRange range_;
  SwitchRule rule_;
  StateLayout layout_;
  std::vector<size_t> first_steps_;  // For each phase.
  Automaton automaton_;
};

}  // namespace

std::vector<Automaton> CompileSearches(const Strategy& strategy, const Shape& shape,
                                       int kmer_length) {
  const int drift = std::max(shape.max_insertions, shape.max_deletions);
  const int never = shape.length + drift + 1;
  std::vector<Member> members;
  int errors = 0;
  for (size_t i = 0; i < strategy.scheme.searches.size(); ++i) {
    const Member& member = members.emplace_back(Member{
        .route = Route(strategy.scheme.searches[i], strategy.parts, shape),
        .switch_depth = shape.shortcuts ? std::min(strategy.switch_depths[i], never) : never});
    const int last_depth = SwitchRule(shape, member.switch_depth).last_depth();
    errors = std::max(errors, member.route.MostErrors(last_depth + drift));
  }
  std::ranges::stable_sort(
      members, {}, [](const Member& m) -> auto& { return m.route.order(); });

  const StateRange range(shape, errors);
  std::vector<Automaton> automata;
  for (std::span<const Member> rest = members; !rest.empty();) {
    size_t count = 1;
    while (count < std::min(range.sharers(), rest.size()) &&
           rest[count].route.order() == rest.front().route.order()) {
      ++count;
    }
    automata.push_back(Compiler(rest.first(count), shape, range).Compile(kmer_length));
    rest = rest.subspan(count);
  }
  return automata;
}

}  // namespace nearseq
