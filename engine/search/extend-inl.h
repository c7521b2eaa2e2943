// The walk's inner loops. Each takes one run, a vector of nodes at a time, and writes the nodes
// that come of it side by side, so that nothing branches on the genome.
//
// Highway includes this file once for each kind of CPU, hence the unusual guard.
#if defined(NEARSEQ_EXTEND_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef NEARSEQ_EXTEND_INL_H
#undef NEARSEQ_EXTEND_INL_H
#else
#define NEARSEQ_EXTEND_INL_H
#endif

#include <array>
#include <cstddef>
#include <cstdint>

#include "engine/search/frontier.h"
#include "engine/search/ranks-inl.h"
#include "engine/search/states-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nearseq::HWY_NAMESPACE {

// Where a kernel writes, and how many nodes it wrote.
struct Outlet {
  Nodes first;
  uint32_t count = 0;

  [[nodiscard]] Nodes next() const { return first + count; }
};

struct Settled {
  Outlet going_on;
  Outlet turning;
  Outlet leaving;
};

// Lets nodes take their insertions, and sorts them by what comes next. A node may both turn and go
// on. Only one that has rows can leave the index, which it does if it is accepted or rare enough.
template <Form kForm, bool kHasRows>
HWY_FLATTEN Settled SettleNodes(const Run& run, Nodes nodes, const QueryTable& queries,
                                Settled out) {
  const StepMoves<kForm> moves(run, queries);
  const Vector few = All(run.step->few);
  const bool turns = run.step->after_turn != nullptr;
  typename StepMoves<kForm>::States states;
  typename StepMoves<kForm>::States kept;
  for (size_t i = 0; i < run.size; i += kLanes) {
    const Vector rows = hn::LoadU(Tag(), nodes.rows() + i);
    const Vector tallies = hn::LoadU(Tag(), nodes.tallies() + i);
    moves.Load(nodes + i, run.size - i, states);
    moves.Insert(states);
    Mask staying = hn::FirstN(Tag(), std::min(run.size - i, kLanes));
    if constexpr (kHasRows) {
      const Mask accepted = moves.Filter(
          states, [](const MoveMasks& m) { return m.accept; }, kept);
      const Mask may_leave = moves.Filter(
          states, [](const MoveMasks& m) { return m.leave; }, kept);
      const Mask leaving = hn::Or(accepted, hn::AndNot(hn::Gt(LowHalf(tallies), few), may_leave));
      StoreChosen(rows, leaving, out.leaving.next().rows());
      StoreChosen(tallies, leaving, out.leaving.next().tallies());
      out.leaving.count += hn::CountTrue(Tag(), leaving);
      staying = hn::AndNot(leaving, staying);
    }
    if (turns) {
      const Mask turning = moves.Filter(
          states, [](const MoveMasks& m) { return m.turn; }, kept);
      const Vector turned = kHasRows ? Halves(HighHalf(rows), rows) : rows;
      out.turning.count +=
          moves.Store(hn::And(turning, staying), turned, tallies, kept, out.turning.next());
    }
    const Mask going_on = moves.Filter(
        states, [](const MoveMasks& m) { return m.match | m.substitution | m.deletion; }, kept);
    out.going_on.count +=
        moves.Store(hn::And(going_on, staying), rows, tallies, kept, out.going_on.next());
  }
  return out;
}

// Adds a base to strings that are known by their numbers alone.
template <Form kForm>
HWY_FLATTEN uint32_t SpellNodes(const Run& run, Nodes nodes, const QueryTable& queries,
                                bool leftward, Outlet out) {
  const StepMoves<kForm> moves(run, queries);
  const uint64_t base_unit = leftward ? uint64_t{1} << 2 * run.step->depth : 1;
  typename StepMoves<kForm>::States states;
  typename StepMoves<kForm>::States next;
  for (size_t i = 0; i < run.size; i += kLanes) {
    const Vector numbers = hn::ShiftLeftSame(hn::LoadU(Tag(), nodes.rows() + i), leftward ? 0 : 2);
    const Vector tallies = LoadFirst(nodes.tallies() + i, run.size - i);
    moves.Load(nodes + i, run.size - i, states);
    const std::array<Vector, kBaseCount> equal = moves.Equal(tallies);
    ForEachBase([&](int base) HWY_ATTR {
      const Mask alive = moves.Read(states, equal[base], next);
      out.count +=
          moves.Store(alive, hn::Add(numbers, All(base * base_unit)), tallies, next, out.next());
    });
  }
  return out.count;
}

HWY_INLINE void PrefetchKmers(const KmerEntry* kmers, Nodes nodes, size_t count) {
  for (size_t i = 0; i < count; ++i) {
    const KmerEntry* entry = kmers + static_cast<Row>(nodes.rows()[i]);
    PrefetchLine(entry);
    PrefetchLine(entry + 1);
  }
}

// Gives k-mers their rows.
template <Form kForm>
HWY_FLATTEN uint32_t LookUpNodes(const Run& run, Nodes nodes, const QueryTable& queries,
                                 const KmerEntry* kmers, bool leftward, Outlet out) {
  const StepMoves<kForm> moves(run, queries);
  typename StepMoves<kForm>::States states;
  for (size_t i = 0; i < run.size; i += kLanes) {
    const size_t count = std::min(run.size - i, kLanes);
    PrefetchKmers(kmers, nodes + i + kPrefetchDistance, count);
    const Vector offsets = hn::ShiftLeft<3>(LoadFirst(nodes.rows() + i, count));
    const Vector rows = Gather(kmers, offsets);
    const Vector occurrences = LowHalf(hn::Sub(Gather(kmers + 1, offsets), rows));
    moves.Load(nodes + i, count, states);
    out.count +=
        moves.Store(hn::And(NotZero(occurrences), hn::FirstN(Tag(), count)),
                    leftward ? rows : Halves(HighHalf(rows), rows),
                    hn::Or(hn::LoadU(Tag(), nodes.tallies() + i), occurrences), states, out.next());
  }
  return out.count;
}

HWY_INLINE void PrefetchLines(const RankLine* lines, Nodes nodes, size_t count) {
  for (size_t i = 0; i < count; ++i) {
    const auto row = static_cast<Row>(nodes.rows()[i]);
    PrefetchRow(lines, row);
    PrefetchRow(lines, row + static_cast<Row>(nodes.tallies()[i]));
  }
}

// Adds a base to strings in the index. In the other transform a string's children share out its
// rows in the order of their bases, which keeps both ends of every string open to extension.
template <Form kForm>
HWY_FLATTEN uint32_t ExtendNodes(const Run& run, Nodes nodes, const QueryTable& queries,
                                 const RankLine* lines, std::array<Row, kBaseCount> first_row,
                                 Outlet out) {
  const StepMoves<kForm> moves(run, queries);
  typename StepMoves<kForm>::States states;
  typename StepMoves<kForm>::States next;
  for (size_t i = 0; i < run.size; i += kLanes) {
    const size_t count = std::min(run.size - i, kLanes);
    PrefetchLines(lines, nodes + i + kPrefetchDistance, count);
    const Vector rows = LoadFirst(nodes.rows() + i, count);
    const Vector tallies = LoadFirst(nodes.tallies() + i, count);
    moves.Load(nodes + i, count, states);
    const std::array<Vector, kBaseCount> equal = moves.Equal(tallies);
    RowLines row_lines(lines, LowHalf(rows));
    const std::array<Vector, kBaseCount> before = row_lines.Ranks();
    row_lines.MoveTo(LowHalf(hn::Add(rows, tallies)));
    const std::array<Vector, kBaseCount> after = row_lines.Ranks();
    const Vector query = hn::ShiftLeft<32>(HighHalf(tallies));
    Vector other_row = HighHalf(rows);
    ForEachBase([&](int base) HWY_ATTR {
      const Vector occurrences = hn::Sub(after[base], before[base]);
      const Mask alive = hn::And(moves.Read(states, equal[base], next), NotZero(occurrences));
      out.count +=
          moves.Store(alive, Halves(hn::Add(before[base], All(first_row[base])), other_row),
                      hn::Or(query, occurrences), next, out.next());
      other_row = hn::Add(other_row, occurrences);
    });
  }
  return out.count;
}

}  // namespace nearseq::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
