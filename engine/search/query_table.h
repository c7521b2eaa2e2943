#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "engine/search/pattern.h"

namespace nearseq {

// The queries of one walk in one array, so that a vector of nodes can gather from it. A query's
// *place* is the index of its first word.
//
// Its letters are there as *windows*: for every eighth letter, one word with 16 bits for each base,
// which say whether that letter and the 15 after it match the base.
class QueryTable {
 public:
  // The first window begins this many letters before the pattern.
  static constexpr int kMargin = 16;

  void Clear() {
    size_ = 0;
    places_.clear();
  }

  // Adds a query with the next number, and returns its place.
  uint32_t Add(const Pattern& pattern);

  // The place of each query, by its number.
  [[nodiscard]] std::span<const uint32_t> places() const { return places_; }

  [[nodiscard]] uint32_t number(uint32_t place) const { return words_[place + kNumber]; }

  // Counts a node for the place in the high half of each word.
  void CountNodes(std::span<const uint64_t> tallies);
  [[nodiscard]] uint64_t nodes(uint32_t place) const;

  // Add a place to get the window that begins at `letter`, rounded down to a multiple of 8. The
  // next window is two words on. Requires -kMargin <= letter < the pattern's length + 3 * kMargin.
  [[nodiscard]] const uint64_t* windows(bool reversed, int letter) const {
    return &words_[kWindows + 2 * ((letter + kMargin) / 8) + (reversed ? 1 : 0)];
  }

 private:
  // Neighbouring nodes mostly have one query, so each takes another counter and waits for none.
  static constexpr size_t kCounters = 4;
  enum Field : uint8_t { kNumber, kNodes, kWindows = kNodes + kCounters };

  std::vector<uint64_t> words_;
  size_t size_ = 0;
  std::vector<uint32_t> places_;
};

}  // namespace nearseq
