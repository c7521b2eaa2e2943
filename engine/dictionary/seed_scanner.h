#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "engine/dictionary/dictionary.h"
#include "engine/dna/packed_text.h"
#include "engine/search/candidate.h"
#include "engine/search/options.h"

namespace nearseq {

struct PatternCandidate {
  uint32_t pattern;
  Candidate place;

  auto operator<=>(const PatternCandidate&) const = default;
};

// Finds a dictionary's seeds in a text. Not thread-safe. Its arguments must outlive it.
class SeedScanner {
 public:
  static constexpr uint64_t kBlock = 512;

  // Requires options.k <= dictionary.k().
  SeedScanner(const Dictionary& dictionary, const PackedText& text, const SearchOptions& options)
      : dictionary_(dictionary), text_(text), options_(options) {}

  // Appends a candidate for each seed that begins at one of the kBlock positions from `begin` on.
  // None starts before `begin` by more than its pattern's length. The blocks from the text's
  // beginning up to and including its end give at least one for every alignment within k.
  void Scan(uint64_t begin, std::vector<PatternCandidate>& found);

 private:
  // A place whose bucket is not empty.
  struct Probe {
    uint64_t hash;
    uint32_t place;
  };

  void NumberParts(uint32_t length);
  void ScanPairs(const SeedTable& table, uint32_t distance, bool minus,
                 std::vector<PatternCandidate>& found);
  [[nodiscard]] bool NextPartFits(std::string_view seed, const SeedTable& table, uint32_t distance,
                                  bool minus, uint32_t place) const;

  const Dictionary& dictionary_;
  const PackedText& text_;
  const SearchOptions& options_;

  uint64_t begin_ = 0;
  std::vector<uint8_t> bases_;  // Of the block and as far as its seeds reach.

  // The number of the part at each place, and of its reverse complement.
  std::vector<uint32_t> plus_;
  std::vector<uint32_t> minus_;
  std::vector<Probe> probes_ = std::vector<Probe>(kBlock);
};

}  // namespace nearseq
