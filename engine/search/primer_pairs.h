// In-silico PCR: the products that the hits of two primers make.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engine/dna/packed_text.h"
#include "engine/search/answer.h"

namespace nearseq {

enum class Primer : uint8_t { kForward, kReverse };

// A plus hit of either primer, and a minus hit of either primer that starts and ends no earlier on
// the same sequence.
struct Product {
  uint64_t sequence;
  uint64_t start;  // Offset of the left hit's first letter.
  uint64_t end;    // Offset past the right hit's last letter.
  Primer left_primer;
  Primer right_primer;
  Hit left;  // For a Describer whose query is that primer.
  Hit right;
};

// Makes the products one at a time, since there can be as many as the square of the hits. Memory
// grows with the hits only. It keeps no reference to its arguments. Not thread-safe.
class ProductFinder {
 public:
  // `forward` and `reverse` are the two primers' hits in `text`, on both strands and in any order.
  // Products longer than `max_length`, primers included, are left out.
  ProductFinder(const PackedText& text, std::span<const Hit> forward, std::span<const Hit> reverse,
                uint64_t max_length);

  // The next product by sequence, start and end; those that share all three come by the right hit
  // and then the left hit, each forward primer first, then by distance. False when none is left.
  [[nodiscard]] bool Next(Product& product);

 private:
  struct Binding {
    uint64_t sequence;
    uint64_t start;
    uint64_t end;
    Primer primer;
    Hit hit;
  };

  void AddBindings(const PackedText& text, std::span<const Hit> hits, Primer primer);
  bool NextStart();
  [[nodiscard]] bool RightIsInReach() const;

  uint64_t max_length_;
  std::vector<Binding> lefts_;   // By sequence and start.
  std::vector<Binding> rights_;  // By sequence and end.

  // The lefts that share the present start, and the next pair to try.
  size_t first_left_ = 0;
  size_t end_left_ = 0;
  size_t left_ = 0;
  size_t right_ = 0;
};

}  // namespace nearseq
