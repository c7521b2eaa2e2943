// The choice of a way to search, by predicted cost.
#pragma once

#include <compare>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "engine/scheme/scheme.h"

namespace nearseq {

class Catalogue;

inline constexpr std::string_view kAutoScheme = "auto";
inline constexpr std::string_view kScanScheme = "scan";

// All that a plan needs to know of a query. Its *pattern* is the query with any PAMs.
struct Shape {
  int length = 0;  // Of the pattern.
  int k = 0;
  Distance distance = Distance::kEdit;

  // Letters at the pattern's ends, PAMs included, that form an error-free block. Their sum is at
  // most the length. A deletion may touch a block's inner side.
  int exact_5p = 0;
  int exact_3p = 0;

  // How many bases each letter of the PAMs stands for. Other letters are taken to stand for one.
  std::vector<uint8_t> pam5_widths;
  std::vector<uint8_t> pam3_widths;

  // Caps on each kind of error, none above k. Those on gaps are 0 for Hamming distance.
  int max_mismatches = 0;
  int max_insertions = 0;
  int max_deletions = 0;
  int max_gaps = 0;

  bool shortcuts = true;  // Whether the k-mer table and the switch to the text are in use.

  auto operator<=>(const Shape&) const = default;
};

// All that a plan needs to know of an index.
struct IndexSize {
  uint64_t letters = 0;  // In all shards together.
  int shards = 1;
  int kmer_length = 0;
  int sample_step = 1;
};

// One way to search, with what it is predicted to take for one query on one strand.
struct Strategy {
  // For the scan, the name is kScanScheme and there are no searches, parts or switch depths.
  Scheme scheme;
  Partition parts;  // Of the pattern; none is empty.

  // For each search, the length from which strings leave the index for the text (see SwitchRule).
  // Above the pattern's length plus k where none does.
  std::vector<int> switch_depths;

  // For a genome with repeats. Where the papers' tries are walked, the nodes are for a random text.
  double nodes = 0;
  double cost = 0;  // In loads of one prefetched cache line.
};

// The strategies for a shape, cheapest first and at least one: all for kAutoScheme, or else those
// of the named scheme. Fails with INVALID_ARGUMENT, naming the scheme, if it is unknown or has no
// form for this k and length.
absl::StatusOr<std::vector<Strategy>> RankStrategies(const Catalogue& catalogue,
                                                     std::string_view scheme, const Shape& shape,
                                                     const IndexSize& index);

}  // namespace nearseq
