#include "engine/search/automaton.h"

#include <algorithm>
#include <limits>
#include <span>
#include <type_traits>

#include "engine/search/route.h"

namespace nearseq {
namespace {

// With shortcuts, every string leaves the index this long after its search's switch depth. That
// keeps the automata of long queries small, and their errors few enough for a fast word.
constexpr int kMostDepthAfterSwitch = 112;

// The most occurrences with which a string is better verified than extended, `past` letters after
// the switch depth and with `left` letters to go. A string that stays frequent while it grows lies
// in a repeat, whose copies cost one node together and one verification each.
Row FewOccurrences(int past, int left) {
  if (past < 0) return 0;
  return std::min(1 + past / 2, (left + 3) / 4);
}

template <typename Word>
void SetBit(Word& word, int bit) {
  if constexpr (std::is_same_v<Word, WideWord>) {
    word.set(bit);
  } else {
    word |= Word{1} << bit;
  }
}

// The states of one search: errors from 0 to `errors`, diagonals from -band to band.
struct Layout {
  int errors;
  int band;

  [[nodiscard]] int width() const { return 2 * band + 1; }
  [[nodiscard]] int bits() const { return (errors + 1) * width(); }
};

// A search with the depths at which its strings may, and must, leave the index.
struct Member {
  Route route;
  int switch_depth;
  int last_depth;
};

// Compiles searches that have one order.
template <typename Word>
class Compiler {
 public:
  Compiler(std::span<const Member> members, const Shape& shape, Layout layout)
      : members_(members), shape_(shape), layout_(layout) {
    for (const Member& member : members) {
      switch_depth_ = std::max(switch_depth_, member.switch_depth);
      last_depth_ = std::min(last_depth_, member.last_depth);
    }
  }

  Automaton<Word> Compile(int kmer_length) {
    const std::vector<Phase>& phases = members_.front().route.phases();
    size_t previous = 0;  // The first step of the phase before.
    for (size_t phase = 0; phase < phases.size(); ++phase) {
      const int first = std::max(0, phases[phase].begin - layout_.band);
      const int last = std::min(last_depth_, phases[phase].end + layout_.band);
      const size_t here = automaton_.steps.size();
      for (size_t i = previous; i < here; ++i) {
        Step<Word>& step = automaton_.steps[i];
        step.turn_offset = static_cast<int32_t>(here - i) + step.depth - first;
      }
      for (int depth = first; depth <= last; ++depth) AddStep(static_cast<int>(phase), depth);
      previous = here;
    }
    for (size_t member = 0; member < members_.size(); ++member) {
      SetBit(automaton_.start, Bit(member, 0, 0));
    }
    FindSkip(kmer_length);
    return std::move(automaton_);
  }

 private:
  [[nodiscard]] int Bit(size_t member, int errors, int diagonal) const {
    return static_cast<int>(member) * layout_.bits() + errors * layout_.width() + layout_.band +
           diagonal;
  }

  void AddStep(int index, int depth) {
    const Phase& phase = members_.front().route.phases()[index];
    const int length = shape_.length;
    Step<Word>& step = automaton_.steps.emplace_back();
    step.depth = depth;
    step.phase = index;
    step.towards_5p = phase.towards_5p;
    step.width = layout_.width();
    step.few = depth == last_depth_ ? std::numeric_limits<Row>::max()
                                    : FewOccurrences(depth - switch_depth_, length - depth);
    const int before_5p = phase.towards_5p ? phase.anchor - depth : phase.anchor;
    const int after_3p = length - depth - before_5p;
    step.lead = {static_cast<int16_t>(before_5p), static_cast<int16_t>(after_3p)};
    step.first_letter =
        static_cast<int16_t>((phase.towards_5p ? after_3p : before_5p) + depth - layout_.band);
    for (size_t member = 0; member < members_.size(); ++member) {
      for (int errors = 0; errors <= layout_.errors; ++errors) {
        SetBit(step.rows, Bit(member, errors, -layout_.band));
        AddRow(member, phase, errors, step);
      }
    }
    for (Word states = step.insertion; states != Word{}; ++step.most_insertions) {
      states = states << (step.width + 1) & step.insertion;
    }
  }

  void AddRow(size_t member, const Phase& phase, int errors, Step<Word>& step) const {
    const int reach = std::min(errors, layout_.band);
    const int first = std::max(-reach, phase.begin - step.depth);
    const int last = std::min(reach, phase.end - step.depth);
    for (int diagonal = first; diagonal <= last; ++diagonal) {
      const Moves moves =
          members_[member].route.MovesFrom(phase, step.depth + diagonal, errors, diagonal);
      const int bit = Bit(member, errors, diagonal);
      if (moves.match) SetBit(step.match, bit);
      if (moves.turn) SetBit(step.turn, bit);
      if (moves.accept) SetBit(step.accept, bit);
      if (errors == layout_.errors) continue;  // Only past the last depth could there be more.
      if (moves.substitution) SetBit(step.substitution, bit);
      if (moves.deletion) SetBit(step.deletion, bit);
      if (moves.insertion) SetBit(step.insertion, bit);
    }
  }

  void FindSkip(int kmer_length) {
    uint32_t at = 0;
    Word states = automaton_.start;
    while (automaton_.steps[at].depth < kmer_length) {
      const Step<Word>& step = automaton_.steps[at];
      if ((states & (step.substitution | step.deletion | step.insertion)) != Word{}) break;
      if ((states & step.turn) != Word{}) {
        states &= step.turn;
        at += step.turn_offset;
      } else if ((states & step.match) != Word{}) {
        states &= step.match;
        ++at;
      } else {
        break;
      }
    }
    automaton_.skip_step = at;
    automaton_.skip_states = states;
  }

  std::span<const Member> members_;
  const Shape& shape_;
  Layout layout_;
  int switch_depth_ = 0;
  int last_depth_ = std::numeric_limits<int>::max();
  Automaton<Word> automaton_;
};

// `members` has searches with one order next to each other.
template <typename Word>
Automata<Word> CompileAll(std::span<const Member> members, const Shape& shape, Layout layout,
                          int kmer_length) {
  const size_t bits = std::is_same_v<Word, WideWord> ? WideWord{}.size() : 8 * sizeof(Word);
  const size_t room = bits / layout.bits();
  Automata<Word> automata;
  while (!members.empty()) {
    size_t count = 1;
    while (count < std::min(room, members.size()) &&
           members[count].route.order() == members.front().route.order()) {
      ++count;
    }
    automata.push_back(Compiler<Word>(members.first(count), shape, layout).Compile(kmer_length));
    members = members.subspan(count);
  }
  return automata;
}

}  // namespace

AnyAutomata CompileSearches(const Strategy& strategy, const Shape& shape, int kmer_length) {
  const int drift = std::max(shape.max_insertions, shape.max_deletions);
  std::vector<Member> members;
  int errors = 0;
  for (size_t i = 0; i < strategy.scheme.searches.size(); ++i) {
    const int never = shape.length + drift + 1;
    const int switch_depth = shape.shortcuts ? std::min(strategy.switch_depths[i], never) : never;
    const int last_depth = switch_depth + kMostDepthAfterSwitch;
    members.push_back({.route = Route(strategy.scheme.searches[i], strategy.parts, shape),
                       .switch_depth = switch_depth,
                       .last_depth = last_depth});
    errors = std::max(errors, members.back().route.MostErrors(last_depth + drift));
  }
  std::ranges::stable_sort(
      members, {}, [](const Member& m) -> auto& { return m.route.order(); });

  const Layout layout{.errors = errors, .band = std::min(errors, drift)};
  if (layout.band == 0) return CompileAll<GaplessWord>(members, shape, layout, kmer_length);
  if (layout.bits() <= 64) return CompileAll<NarrowWord>(members, shape, layout, kmer_length);
  if (layout.bits() <= 128) return CompileAll<MediumWord>(members, shape, layout, kmer_length);
  return CompileAll<WideWord>(members, shape, layout, kmer_length);
}

}  // namespace nearseq
