#include "scheme_designer/pattern_space.h"

#include <algorithm>
#include <bit>
#include <functional>
#include <numeric>
#include <utility>

#include "absl/strings/str_format.h"

namespace nearseq {

void PatternSet::Unite(const PatternSet& other) {
  std::ranges::transform(words_, other.words_, words_.begin(), std::bit_or());
}

void PatternSet::Intersect(const PatternSet& other) {
  std::ranges::transform(words_, other.words_, words_.begin(), std::bit_and());
}

void PatternSet::Subtract(const PatternSet& other) {
  std::ranges::transform(words_, other.words_, words_.begin(),
                         [](uint64_t a, uint64_t b) { return a & ~b; });
}

bool PatternSet::Meets(const PatternSet& other) const {
  return !std::ranges::equal(words_, other.words_,
                             [](uint64_t a, uint64_t b) { return (a & b) == 0; });
}

bool PatternSet::IsWithin(const PatternSet& other) const {
  return std::ranges::equal(words_, other.words_,
                            [](uint64_t a, uint64_t b) { return (a & ~b) == 0; });
}

size_t PatternSet::CountCommon(const PatternSet& other) const {
  size_t count = 0;
  for (size_t i = 0; i < words_.size(); ++i) {
    if (const uint64_t both = words_[i] & other.words_[i]; both != 0) count += std::popcount(both);
  }
  return count;
}

size_t PatternSet::Near(size_t pattern) const {
  size_t word = pattern / 64;
  while (words_[word] == 0) word = (word + 1) % words_.size();
  const int from = static_cast<int>(pattern % 64);
  return word * 64 + (std::countr_zero(std::rotr(words_[word], from)) + from) % 64;
}

PatternSpace::PatternSpace(int parts, int least, int k)
    : parts_(parts), k_(k), patterns_(AllPatterns(parts, k)) {
  std::erase_if(patterns_, [&](const ErrorPattern& pattern) {
    return std::accumulate(pattern.begin(), pattern.end(), 0) < least;
  });
  at_most_.assign(Place(parts - 1, parts, k) + 1, PatternSet(patterns_.size()));
  for (size_t i = 0; i < patterns_.size(); ++i) {
    for (int begin = 0; begin < parts; ++begin) {
      for (int end = begin + 1, errors = 0; end <= parts; ++end) {
        errors += patterns_[i][end - 1];
        at_most_[Place(begin, end, errors)].Insert(i);
      }
    }
  }
  for (size_t place = 0; place < at_most_.size(); ++place) {
    if (place % (k + 1) > 0) at_most_[place].Unite(at_most_[place - 1]);
  }
}

absl::Status PatternSpace::CheckSize(int parts, int k, double most) {
  double patterns = 1;
  for (int i = 1; i <= k; ++i) patterns = patterns * (parts + i) / i;
  if (patterns <= most) return absl::OkStatus();
  return absl::InvalidArgumentError(absl::StrFormat(
      "K = %d in %d pieces gives %.0f error patterns, and this method takes at most %.0f", k, parts,
      patterns, most));
}

PatternSet PatternSpace::Covered(const Search& search) const {
  PatternSet covered = all();
  int begin = search.order[0];
  for (int i = 0; i < parts_; ++i) {
    begin = std::min(begin, search.order[i]);
    const int end = begin + i + 1;
    // A bound that the next upper or the last lower one repeats says nothing new.
    if (search.upper[i] < (i + 1 < parts_ ? search.upper[i + 1] : k_)) {
      covered.Intersect(AtMost(begin, end, search.upper[i]));
    }
    if (search.lower[i] > (i > 0 ? search.lower[i - 1] : 0)) {
      covered.Subtract(AtMost(begin, end, search.lower[i] - 1));
    }
  }
  return covered;
}

void PatternSpace::FitUpper(const PatternSet& needed, Search& search) const {
  int begin = search.order[0];
  for (int i = 0, most = 0; i < parts_; ++i) {
    begin = std::min(begin, search.order[i]);
    while (most < k_ && !needed.IsWithin(AtMost(begin, begin + i + 1, most))) ++most;
    search.upper[i] = most;
  }
}

void PatternSpace::FitLower(const PatternSet& needed, Search& search) const {
  int begin = search.order[0];
  for (int i = 0, least = 0; i < parts_; ++i) {
    begin = std::min(begin, search.order[i]);
    while (!needed.Meets(AtMost(begin, begin + i + 1, least))) ++least;
    search.lower[i] = least;
  }
}

Search SearchFor(const ErrorPattern& pattern, std::vector<int> order) {
  std::vector<int> errors(order.size());
  std::transform_inclusive_scan(order.begin(), order.end(), errors.begin(), std::plus(),
                                [&](int part) { return pattern[part]; });
  return {std::move(order), errors, errors};
}

}  // namespace nearseq
