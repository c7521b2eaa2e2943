// Sets of error patterns as bits, for the designers.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "absl/status/status.h"
#include "engine/scheme/completeness.h"
#include "engine/scheme/scheme.h"

namespace nearseq {

// Bit i stands for the i-th pattern of a PatternSpace.
class PatternSet {
 public:
  PatternSet() = default;
  explicit PatternSet(size_t patterns) : words_((patterns + 63) / 64) {}

  void Insert(size_t pattern) { words_[pattern / 64] |= uint64_t{1} << pattern % 64; }
  void Unite(const PatternSet& other);
  void Intersect(const PatternSet& other);
  void Subtract(const PatternSet& other);

  [[nodiscard]] bool Contains(size_t pattern) const {
    return (words_[pattern / 64] >> pattern % 64 & 1) != 0;
  }
  [[nodiscard]] bool IsEmpty() const { return !Meets(*this); }
  [[nodiscard]] bool Meets(const PatternSet& other) const;
  [[nodiscard]] bool IsWithin(const PatternSet& other) const;
  [[nodiscard]] size_t CountCommon(const PatternSet& other) const;

  // A pattern of the set, which is not empty: the first from about `pattern` on, going round.
  [[nodiscard]] size_t Near(size_t pattern) const;

 private:
  std::vector<uint64_t> words_;
};

// The patterns of `least` to k errors. Immutable.
class PatternSpace {
 public:
  PatternSpace(int parts, int least, int k);

  // INVALID_ARGUMENT if there are more than `most` patterns of 0 to k errors.
  static absl::Status CheckSize(int parts, int k, double most);

  [[nodiscard]] const std::vector<ErrorPattern>& patterns() const { return patterns_; }
  [[nodiscard]] const PatternSet& all() const { return AtMost(0, 1, k_); }

  [[nodiscard]] PatternSet Covered(const Search& search) const;

  // Move each bound as far as they can while the search covers `needed`, which is not empty.
  void FitUpper(const PatternSet& needed, Search& search) const;
  void FitLower(const PatternSet& needed, Search& search) const;

 private:
  // The patterns with at most so many errors in the parts from `begin` to before `end`.
  [[nodiscard]] const PatternSet& AtMost(int begin, int end, int errors) const {
    return at_most_[Place(begin, end, errors)];
  }
  [[nodiscard]] size_t Place(int begin, int end, int errors) const {
    return (static_cast<size_t>(begin) * parts_ + end - 1) * (k_ + 1) + errors;
  }

  int parts_;
  int k_;
  std::vector<ErrorPattern> patterns_;
  std::vector<PatternSet> at_most_;
};

// The search along `order` that covers `pattern` and nothing else.
Search SearchFor(const ErrorPattern& pattern, std::vector<int> order);

}  // namespace nearseq
