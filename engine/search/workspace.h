#pragma once

#include <cstddef>
#include <vector>

#include "absl/functional/function_ref.h"
#include "engine/search/candidate.h"
#include "engine/search/crew.h"
#include "engine/search/hit_list.h"
#include "engine/search/locate.h"
#include "engine/search/verifier.h"
#include "engine/search/walk.h"

namespace nearseq {

// The memory that one thread needs for a piece of a search. Nothing in it outlasts the piece.
struct Workspace {
  Frontier frontier;
  std::vector<Interval> intervals;
  LocateScratch locate;
  Verifier verifier;
  std::vector<Candidate> candidates;
  HitList hits;
};

// A thread with its workspace, and the crew that may help it.
class Team {
 public:
  explicit Team(Crew* crew) : crew_(crew) {}

  Workspace& own() { return own_; }
  [[nodiscard]] int Idle() const { return crew_ == nullptr ? 0 : crew_->Idle(); }

  // Does each of `count` pieces once, on this thread and on up to `helpers` others.
  void ForEach(size_t count, int helpers,
               absl::FunctionRef<void(size_t piece, Workspace& workspace)> work);

 private:
  Crew* crew_;
  Workspace own_;
};

}  // namespace nearseq
