#pragma once

#include <compare>
#include <cstdint>

namespace nearseq {

// A place to verify: a strand, and the position at which the pattern would start on the forward
// strand if there were no gaps between there and some point of its alignment. The position may be
// outside the text. Candidates are ordered by it, with plus before minus.
class Candidate {
 public:
  Candidate() = default;
  Candidate(int64_t start, bool minus) : key_(2 * start + (minus ? 1 : 0)) {}

  [[nodiscard]] int64_t start() const { return key_ >> 1; }
  [[nodiscard]] bool minus() const { return (key_ & 1) != 0; }

  void Advance(int64_t letters) { key_ += 2 * letters; }

  auto operator<=>(const Candidate&) const = default;

 private:
  int64_t key_;
};

// The candidates' starts from `begin` up to `end`.
struct StartRange {
  int64_t begin;
  int64_t end;

  [[nodiscard]] bool Contains(int64_t start) const { return begin <= start && start < end; }
};

}  // namespace nearseq
