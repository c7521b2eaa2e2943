// Search schemes, as defined by Kucherov, Salikhov and Tsur (2016).
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace nearseq {

inline constexpr int kMaxErrors = 16;
inline constexpr int kMaxParts = 32;

enum class Distance : uint8_t { kEdit, kHamming };

// One way through the parts of a query. After the i-th part of `order` the errors so far are at
// least lower[i] and at most upper[i]. Parts are numbered from 0, and each part in the order
// borders on one before it.
struct Search {
  std::vector<int> order;
  std::vector<int> lower;
  std::vector<int> upper;

  bool operator==(const Search&) const = default;
};

// The length of each part, from the query's 5' end on.
using Partition = std::vector<int>;

// A scheme is *complete* if its searches cover every way to spread 0 to k errors over the parts.
struct Scheme {
  std::string name;
  int k = 0;
  std::vector<Search> searches;
  Partition designed_parts = {};  // The partition that it was designed with, if any.

  [[nodiscard]] int parts() const { return static_cast<int>(searches.front().order.size()); }
};

// The scheme for the pattern read from its other end. It is complete if `scheme` is.
Scheme Mirrored(Scheme scheme);

// The order that runs from part `first` to one end of the pattern, and then takes the other side.
std::vector<int> SweepOrder(int first, bool rightwards, int parts);

}  // namespace nearseq
