// Search schemes, as defined by Kucherov, Salikhov and Tsur (2016).
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace nearseq {

inline constexpr int kMaxErrors = 16;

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

// A scheme is *complete* if its searches cover every way to spread 0 to k errors over the parts.
struct Scheme {
  std::string name;
  int k = 0;
  std::vector<Search> searches;

  [[nodiscard]] int parts() const { return static_cast<int>(searches.front().order.size()); }
};

// The length of each part, from the query's 5' end on.
using Partition = std::vector<int>;

}  // namespace nearseq
