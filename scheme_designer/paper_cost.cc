#include "scheme_designer/paper_cost.h"

#include <algorithm>
#include <limits>
#include <numeric>

namespace nearseq {

double TrieEdges(const Scheme& scheme, const Partition& parts, int sigma) {
  double edges = 0;
  for (const ByErrors& level : CountStrings(scheme, parts, LowerBoundsAt::kPartEnd, sigma - 1,
                                            std::numeric_limits<int>::max())) {
    edges = std::accumulate(level.begin(), level.end(), edges);
  }
  return edges;
}

double ExpectedStrings(const Scheme& scheme, const Partition& parts, const RandomText& text,
                       LowerBoundsAt reading) {
  return text.Occurring(
      CountStrings(scheme, parts, reading, text.sigma() - 1, text.Depth(scheme.k)));
}

std::vector<int> CriticalString(const Scheme& scheme) {
  return std::ranges::max(scheme.searches, {}, &Search::upper).upper;
}

}  // namespace nearseq
