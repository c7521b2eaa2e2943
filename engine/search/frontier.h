// The nodes that a walk has yet to extend.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "engine/index/fm_index.h"
#include "engine/search/automaton.h"

namespace nearseq {

// A string that occurs in the index, with the states that its search is in.
template <typename Word>
struct Node {
  Row row;        // Its first row in the transform that extends it; or its number as a k-mer.
  Row other_row;  // Its first row in the other transform.
  Row count;      // Its occurrences.
  Word states;
};

// Nodes that stand at one step for one query and strand, and so share that step's work.
template <typename Word>
struct Run {
  const Step<Word>* step;
  uint32_t task;  // 2 * the query's number, plus 1 on the minus strand.
  uint32_t size;
};

// A stack of runs. Writers reserve room once, write past the top without checks or branches, and
// then say how much of it counts.
template <typename Word>
class RunStack {
 public:
  [[nodiscard]] size_t size() const { return size_; }
  [[nodiscard]] const Node<Word>* nodes() const { return nodes_.data(); }
  [[nodiscard]] std::span<const Run<Word>> runs() const { return {runs_.data(), run_count_}; }

  void Clear() { size_ = run_count_ = 0; }

  void Reserve(size_t nodes, size_t runs) {
    if (nodes_.size() < size_ + nodes) nodes_.resize(2 * (size_ + nodes));
    if (runs_.size() < run_count_ + runs) runs_.resize(2 * (run_count_ + runs));
  }

  Node<Word>* top() { return nodes_.data() + size_; }

  // Makes a run of the nodes written from top() up to `end`, if there are any.
  void Push(const Step<Word>* step, uint32_t task, const Node<Word>* end) {
    const auto size = static_cast<uint32_t>(end - top());
    runs_[run_count_] = {step, task, size};
    run_count_ += size != 0 ? 1 : 0;
    size_ += size;
  }

  // Takes the top run, or `most` nodes of it. They stay at top() until something is written.
  Run<Word> Pop(size_t most) {
    Run<Word>& last = runs_[run_count_ - 1];
    const Run<Word> run{last.step, last.task,
                        static_cast<uint32_t>(std::min<size_t>(last.size, most))};
    last.size -= run.size;
    run_count_ -= last.size == 0 ? 1 : 0;
    size_ -= run.size;
    return run;
  }

 private:
  std::vector<Node<Word>> nodes_;
  std::vector<Run<Word>> runs_;
  size_t size_ = 0;
  size_t run_count_ = 0;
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
template <typename Word>
struct Frontier {
  std::array<std::vector<RunStack<Word>>, 3> tiers;
  RunStack<Word> chunk;  // The nodes being extended.

  RunStack<Word>& at(Tier tier, size_t stage) { return tiers[static_cast<size_t>(tier)][stage]; }
};

}  // namespace nearseq
