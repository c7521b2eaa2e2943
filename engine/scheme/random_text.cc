#include "engine/scheme/random_text.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace nearseq {
namespace {

constexpr double kNegligiblePresence = 1e-80;
constexpr double kNegligibleStrings = 1e-12;
constexpr size_t kMostLevels = 10'000;

// How often the strings of one class are expected in the text, as a histogram: bin b holds the
// share that is expected length * exp(-b / kBinsPerE) times.
class Rarities {
 public:
  // Of no string.
  explicit Rarities(double length)
      : length_(length), shares_(static_cast<size_t>((std::log(length) + 12) * kBinsPerE)) {}

  void AddEmptyString() { shares_[0] += 1; }

  // Adds `weight` times the strings of `shorter`, each with one more letter of this frequency.
  void AddLonger(const Rarities& shorter, double frequency, double weight) {
    rare_ += shorter.rare_ * frequency * weight;
    const double shift = -std::log(frequency) * kBinsPerE;
    const auto whole = static_cast<size_t>(shift);
    const double fraction = shift - std::floor(shift);
    for (size_t bin = 0; bin < shares_.size(); ++bin) {
      const double share = shorter.shares_[bin] * weight;
      if (share == 0) continue;
      if (bin + whole + 1 >= shares_.size()) {
        rare_ += share * Occurrences(bin) * frequency;
        continue;
      }
      shares_[bin + whole] += share * (1 - fraction);
      shares_[bin + whole + 1] += share * fraction;
    }
  }

  [[nodiscard]] double Presence() const {
    double presence = rare_;
    for (size_t bin = 0; bin < shares_.size(); ++bin) {
      if (shares_[bin] > 0) presence -= shares_[bin] * std::expm1(-Occurrences(bin));
    }
    return presence;
  }

 private:
  static constexpr double kBinsPerE = 64;

  [[nodiscard]] double Occurrences(size_t bin) const {
    return length_ * std::exp(-static_cast<double>(bin) / kBinsPerE);
  }

  double length_;
  std::vector<double> shares_;
  double rare_ =
      0;  // The occurrences of the strings past the last bin, none of which occurs twice.
};

}  // namespace

RandomText::RandomText(double length, int sigma) : sigma_(sigma) {
  while (presence_.empty() || presence_.back()[0] > kNegligiblePresence) {
    length /= sigma;
    presence_.emplace_back().fill(-std::expm1(-length));
  }
}

// A letter that matches has the pattern's distribution. A mismatch is any letter but the pattern's.
RandomText::RandomText(double length, std::span<const double> frequencies)
    : sigma_(static_cast<int>(frequencies.size())) {
  std::vector<Rarities> level(kMaxErrors + 1, Rarities(length));
  level[0].AddEmptyString();
  while (presence_.size() < kMostLevels &&
         (presence_.empty() || presence_.back()[0] > kNegligiblePresence)) {
    ByErrors& presence = presence_.emplace_back();
    for (int errors = std::min<int>(kMaxErrors, presence_.size()); errors >= 0; --errors) {
      const bool all_errors = errors == std::ssize(presence_);
      Rarities longer(length);
      for (const double frequency : frequencies) {
        longer.AddLonger(level[all_errors ? errors - 1 : errors], frequency,
                         all_errors ? (1 - frequency) / (sigma_ - 1) : frequency);
      }
      presence[errors] = longer.Presence();
      level[errors] = std::move(longer);
    }
  }
}

int RandomText::Depth(int k) const {
  int depth = static_cast<int>(presence_.size());
  while (depth > 1 &&
         presence_[depth - 1][0] * std::pow(2.0 * sigma_ * depth, k) < kNegligibleStrings) {
    --depth;
  }
  return depth;
}

double RandomText::Occurring(std::span<const ByErrors> strings) const {
  double sum = 0;
  for (size_t level = 0; level < std::min(strings.size(), presence_.size()); ++level) {
    sum = std::inner_product(strings[level].begin(), strings[level].end(), presence_[level].begin(),
                             sum);
  }
  return sum;
}

}  // namespace nearseq
