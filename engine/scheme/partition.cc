#include "engine/scheme/partition.h"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <numeric>
#include <utility>

namespace nearseq {
namespace {

// A gain smaller than this share of the cost is rounding noise.
constexpr double kLeastGain = 1e-9;

class Descent {
 public:
  Descent(Partition parts, PartitionCost cost, int max_trials)
      : parts_(std::move(parts)), cost_(cost), best_(cost(parts_)), trials_left_(max_trials) {}

  // Tries to move `step` letters between each two parts. Returns whether any move was kept.
  bool Sweep(int step) {
    const int count = static_cast<int>(parts_.size());
    bool moved = false;
    for (int apart = count - 1; apart > 0; --apart) {
      for (int left = 0; left + apart < count; ++left) {
        moved |= TryMove(left, left + apart, step) || TryMove(left + apart, left, step);
      }
    }
    return moved;
  }

  [[nodiscard]] const Partition& parts() const { return parts_; }

 private:
  bool TryMove(int from, int to, int step) {
    if (parts_[from] <= step || trials_left_ <= 0) return false;
    --trials_left_;
    parts_[from] -= step;
    parts_[to] += step;
    if (const double cost = cost_(parts_); cost < best_ * (1 - kLeastGain)) {
      best_ = cost;
      return true;
    }
    parts_[from] += step;
    parts_[to] -= step;
    return false;
  }

  Partition parts_;
  PartitionCost cost_;
  double best_;
  int trials_left_;
};

}  // namespace

Partition EvenPartition(int length, int parts) {
  Partition partition(parts, length / parts);
  std::fill_n(partition.begin(), length % parts, length / parts + 1);
  return partition;
}

Partition ScaledPartition(int length, const Partition& model) {
  const int count = static_cast<int>(model.size());
  const int64_t total = std::accumulate(model.begin(), model.end(), int64_t{0});
  Partition parts(count);
  int64_t model_end = 0;
  int begin = 0;
  for (int i = 0; i < count; ++i) {
    model_end += model[i];
    const int nearest = static_cast<int>((model_end * length + total / 2) / total);
    const int end = std::clamp(nearest, begin + 1, length - (count - 1 - i));
    parts[i] = end - begin;
    begin = end;
  }
  return parts;
}

Partition PartitionAroundBlocks(const Partition& model, const Shape& shape) {
  const int free_letters = shape.length - shape.exact_5p - shape.exact_3p;
  if (free_letters < std::ssize(model)) return ScaledPartition(shape.length, model);
  Partition parts = ScaledPartition(free_letters, model);
  parts.front() += shape.exact_5p;
  parts.back() += shape.exact_3p;
  return parts;
}

Partition ImprovedPartition(Partition parts, PartitionCost cost, int max_trials) {
  const size_t mean = std::accumulate(parts.begin(), parts.end(), size_t{0}) / parts.size();
  Descent descent(std::move(parts), cost, max_trials);
  for (size_t step = std::bit_floor(std::max<size_t>(mean / 6, 1)); step > 0; step /= 2) {
    while (descent.Sweep(static_cast<int>(step))) {
    }
  }
  return descent.parts();
}

}  // namespace nearseq
