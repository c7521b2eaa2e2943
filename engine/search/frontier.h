// The nodes that a walk has yet to extend. A node is a string that occurs in the index, with the
// states that one search of one query is in after reading it.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "engine/search/automaton.h"
#include "engine/search/query_table.h"

namespace nearseq {

// Nodes are stored by column, so that a vector register takes one field of several.
struct Nodes {
  // Low half: the string's first row in the transform that extends it, or its number as a k-mer.
  // High half: its first row in the other transform.
  [[nodiscard]] uint64_t* rows() const { return first; }

  // Low half: its occurrences. High half: its query's place in the QueryTable.
  [[nodiscard]] uint64_t* tallies() const { return first + stride; }

  [[nodiscard]] uint64_t* states(int limb) const { return first + (2 + limb) * stride; }

  Nodes operator+(size_t count) const { return {first + count, stride}; }

  uint64_t* first;
  size_t stride;
};

// Nodes that stand at one step on one strand, for any number of queries.
struct Run {
  const Step* step;
  uint32_t size;
  bool minus;
  bool new_strings;  // Whether they are yet to be counted as enumerated.
};

// A stack of runs. Writers reserve room once, write whole vectors past the top without checks, and
// then say how many nodes count.
class RunStack {
 public:
  // Kernels may read and write this many nodes past those that were reserved.
  static constexpr size_t kSlack = 128;

  [[nodiscard]] size_t size() const { return size_; }
  [[nodiscard]] std::span<const Run> runs() const { return runs_; }
  [[nodiscard]] Nodes bottom() { return {words_.data(), stride_}; }
  [[nodiscard]] Nodes top() { return bottom() + size_; }

  void Clear() {
    size_ = 0;
    runs_.clear();
  }

  void Reserve(size_t nodes, int limbs) {
    if (size_ + nodes + kSlack > stride_ || limbs > limbs_) Grow(size_ + nodes + kSlack, limbs);
  }

  // Takes in the nodes that were written at top().
  void Push(const Run& run) {
    if (run.size == 0) return;
    size_ += run.size;
    if (!runs_.empty() && runs_.back().step == run.step && runs_.back().minus == run.minus &&
        runs_.back().new_strings == run.new_strings) {
      runs_.back().size += run.size;
    } else {
      runs_.push_back(run);
    }
  }

  // Takes the top run, or `most` nodes of it. They stay at top() until something is written.
  Run Pop(size_t most) {
    Run run = runs_.back();
    run.size = std::min<size_t>(run.size, most);
    runs_.back().size -= run.size;
    if (runs_.back().size == 0) runs_.pop_back();
    size_ -= run.size;
    return run;
  }

 private:
  void Grow(size_t nodes, int limbs);

  std::vector<uint64_t> words_;
  std::vector<Run> runs_;
  size_t stride_ = 0;
  size_t size_ = 0;
  int limbs_ = 0;
};

// What a node waits for.
enum class Tier : uint8_t {
  kSpell,   // Its string is shorter than a k-mer, and is extended without the index.
  kLookUp,  // Its string is a k-mer.
  kExtend,  // Its string has rows.
};

// One stack for each tier and *stage*. A node's stage rises with each turn; even stages extend to
// the left on the forward strand and odd ones to the right, so each stack reads one transform.
// Nodes only ever move to a later stack. Since a walk serves the last stack that holds a full
// chunk, from its top, no stack holds more than four chunks for each letter of the pattern.
struct Frontier {
  std::array<std::vector<RunStack>, 3> tiers;
  RunStack chunk;    // The nodes being extended.
  RunStack leaving;  // The nodes of one run that leave the index.
  QueryTable queries;

  RunStack& at(Tier tier, size_t stage) { return tiers[static_cast<size_t>(tier)][stage]; }
};

}  // namespace nearseq
