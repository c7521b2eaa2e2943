#pragma once

#include <cstdint>
#include <memory>
#include <string_view>

#include "engine/dna/packed_text.h"
#include "engine/search/answer.h"
#include "engine/search/options.h"

namespace nearseq {

// A hit as users see it. Coordinates are 0-based and half-open, on the forward strand.
struct Alignment {
  uint64_t sequence;
  uint64_t start;
  uint64_t end;
  bool minus;
  int distance;
  int mismatches;
  int insertions;
  int deletions;
  std::string_view cigar;  // Of =XID, along the forward strand.
  std::string_view match;  // The genome's letters in the query's direction, as ACGTN.
};

// Spells out hits, which are kept small until they are needed. Not thread-safe.
class Describer {
 public:
  // The arguments, which are those of the search, must outlive the describer.
  Describer(const PackedText& text, const SearchOptions& options);
  Describer(Describer&&) noexcept;
  Describer& operator=(Describer&&) noexcept;
  ~Describer();

  // Sets the query, a checked one, whose hits come next.
  void SetQuery(std::string_view letters);

  // The alignment's views are valid until the next call.
  Alignment Describe(const Hit& hit);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace nearseq
