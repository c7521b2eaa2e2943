#pragma once

#include <cstdint>
#include <vector>

#include "engine/scheme/scheme.h"
#include "engine/scheme/strategy.h"

namespace nearseq {

// A stretch of a search that goes one way.
struct Phase {
  int begin;  // The number of letters taken before it,
  int end;    // and after it.
  bool towards_5p;
  int anchor;  // The place in the pattern of the string's end that stays put.
};

// What an alignment may do next.
struct Moves {
  bool match = false;
  bool substitution = false;
  bool deletion = false;
  bool insertion = false;
  bool turn = false;
  bool accept = false;
};

// One search, letter by letter: the alignments that its bounds and the restrictions allow.
class Route {
 public:
  // `shape` must outlive the route.
  Route(const Search& search, const Partition& parts, const Shape& shape);

  [[nodiscard]] const std::vector<int>& order() const { return order_; }
  [[nodiscard]] const std::vector<Phase>& phases() const { return phases_; }

  // The most errors of an alignment that has taken up to `letters` letters.
  [[nodiscard]] int MostErrors(int letters) const;

  // For an alignment that has taken `taken` letters within `phase`, with `errors` errors and
  // `diagonal` more insertions than deletions.
  [[nodiscard]] Moves MovesFrom(const Phase& phase, int taken, int errors, int diagonal) const;

 private:
  // The bounds on the errors while one letter, and the gap on its 3' side, are taken.
  struct Letter {
    int least_before;
    int least_after;
    int most;
    bool exact;
    bool insertion;  // Whether it may be one.
    bool gap;        // Whether deletions may stand on its 3' side.
  };

  void AddPart(int from, int to, bool towards_5p, int least_before, int least_after, int most);
  [[nodiscard]] bool WithinCaps(int errors, int diagonal) const;

  const Shape* shape_;
  std::vector<int> order_;
  std::vector<Phase> phases_;
  std::vector<Letter> letters_;
  int least_at_end_ = 0;
};

}  // namespace nearseq
