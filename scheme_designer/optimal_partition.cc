// Branch and bound over boxes of partitions, from the result of a local search. Within a box no
// trie is smaller than the one whose upper bounds rise as late, and whose lower bounds rise as
// early, as the box allows.
#include "scheme_designer/optimal_partition.h"

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "engine/scheme/partition.h"
#include "engine/scheme/trie.h"

namespace nearseq {
namespace {

constexpr double kLeastGain = 1e-9;
constexpr double kRounding = 1e-13;

// The work of each of the two stages, in levels of one search times its errors.
constexpr int64_t kMostWork = 150'000'000;

// The partitions whose parts lie between these.
struct Box {
  Partition shortest;
  Partition longest;
};

int LengthOf(const Partition& parts) { return std::accumulate(parts.begin(), parts.end(), 0); }

// Drops the lengths that leave the other parts too few or too many letters.
void Narrow(Box& box, int length) {
  const int spare = length - LengthOf(box.shortest);
  const int excess = LengthOf(box.longest) - length;
  for (size_t i = 0; i < box.shortest.size(); ++i) {
    const int shortest = box.shortest[i];
    box.shortest[i] = std::max(shortest, box.longest[i] - excess);
    box.longest[i] = std::min(box.longest[i], shortest + spare);
  }
}

Staircase TightestStaircase(const Search& search, const Box& box, int length, int depth) {
  Staircase staircase(depth);
  const int spare = length - LengthOf(box.shortest);
  const int excess = LengthOf(box.longest) - length;
  int shortest = 0;
  int longest = 0;
  int lower_end = 0;
  int upper_end = 0;
  for (size_t i = 0; i < search.order.size(); ++i) {
    shortest += box.shortest[search.order[i]];
    longest += box.longest[search.order[i]];
    while (lower_end < std::min(depth, std::max(shortest, longest - excess))) {
      staircase[lower_end++].least = search.lower[i];
    }
    while (upper_end < std::min({depth, longest, shortest + spare})) {
      staircase[upper_end++].most = search.upper[i];
    }
  }
  return staircase;
}

class BoxSearch {
 public:
  BoxSearch(const Scheme& scheme, int length, const RandomText& text)
      : groups_(GroupByOrder(scheme)),
        length_(length),
        depth_(std::min(length, text.Depth(scheme.k))),
        text_(text),
        boxes_left_(kMostWork / (std::ssize(scheme.searches) * depth_ * (scheme.k + 1))) {
    const auto cost = [&](const Partition& parts) { return Bound({parts, parts}); };
    best_.parts = ImprovedPartition(EvenPartition(length, scheme.parts()), cost,
                                    static_cast<int>(boxes_left_));
    best_.expected = cost(best_.parts);
  }

  BestPartition Run() {
    Box all{Partition(best_.parts.size(), 1), Partition(best_.parts.size(), length_)};
    Visit(std::move(all));
    BreakTies();
    return best_;
  }

 private:
  [[nodiscard]] double Bound(const Box& box) const {
    double bound = 0;
    for (const std::vector<Search>& group : groups_) {
      std::vector<Staircase> staircases(group.size());
      std::ranges::transform(group, staircases.begin(), [&](const Search& search) {
        return TightestStaircase(search, box, length_, depth_);
      });
      bound += text_.Occurring(CountStrings(staircases, text_.sigma() - 1));
    }
    return bound;
  }

  // Of two neighbours the first becomes the shorter, or one letter, where that makes no difference.
  // The tables of Kucherov et al. do the same.
  void BreakTies() {
    for (size_t i = 0; i + 1 < best_.parts.size(); ++i) {
      for (const int length : {best_.parts[i + 1], 1}) {
        if (length >= best_.parts[i]) continue;
        Partition parts = best_.parts;
        parts[i + 1] += std::exchange(parts[i], length) - length;
        if (Bound({parts, parts}) <= best_.expected * (1 + kRounding)) best_.parts = parts;
      }
    }
  }

  void Visit(Box box) {
    if (--boxes_left_ < 0) {
      best_.proven = false;
      return;
    }
    Narrow(box, length_);
    const double bound = Bound(box);
    if (bound >= best_.expected * (1 - kLeastGain)) return;
    if (box.shortest == box.longest) {
      best_.parts = box.shortest;
      best_.expected = bound;
      return;
    }
    size_t widest = 0;
    const auto width = [&](size_t i) { return box.longest[i] - box.shortest[i]; };
    for (size_t i = 1; i < box.shortest.size(); ++i) {
      if (width(i) > width(widest)) widest = i;
    }
    Box longer = box;
    box.longest[widest] = std::midpoint(box.shortest[widest], box.longest[widest]);
    longer.shortest[widest] = box.longest[widest] + 1;
    Visit(std::move(box));
    Visit(std::move(longer));
  }

  std::vector<std::vector<Search>> groups_;
  int length_;
  int depth_;
  const RandomText& text_;
  int64_t boxes_left_;
  BestPartition best_;
};

}  // namespace

BestPartition OptimalPartition(const Scheme& scheme, int length, const RandomText& text) {
  return BoxSearch(scheme, length, text).Run();
}

}  // namespace nearseq
