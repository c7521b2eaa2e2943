// The tries that searches enumerate under Hamming distance, counted level by level.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "engine/scheme/scheme.h"

namespace nearseq {

// Where a part's lower bound takes hold. Searching and FAMOUS's count use its end. The cost formula
// of Kucherov et al. uses its start, which most schemes could not run with.
enum class LowerBoundsAt : uint8_t { kPartEnd, kPartStart };

// The errors that the strings of one level may have.
struct ErrorRange {
  int least = 0;
  int most = 0;
};

// A search's range at levels 1, 2 and so on.
using Staircase = std::vector<ErrorRange>;

// A number for each count of errors.
using ByErrors = std::array<double, kMaxErrors + 1>;

// The staircase's first `depth` levels, or all that there are.
Staircase StaircaseOf(const Search& search, const Partition& parts, LowerBoundsAt reading,
                      int depth);

// The searches of a scheme, with those of one order together.
std::vector<std::vector<Search>> GroupByOrder(const Scheme& scheme);

// The strings at levels 1, 2 and so on that stay on at least one of the staircases, which have one
// length. An error can be made in `branches` ways at each letter.
std::vector<ByErrors> CountStrings(std::span<const Staircase> staircases, double branches);

// The same for the first `depth` levels of all tries of a scheme. Searches of one order share a
// trie.
std::vector<ByErrors> CountStrings(const Scheme& scheme, const Partition& parts,
                                   LowerBoundsAt reading, double branches, int depth);

}  // namespace nearseq
