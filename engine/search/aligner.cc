#include "engine/search/aligner.h"

#include <algorithm>
#include <bit>

namespace nearseq {
namespace {

// The last set bit before `end`, or -1.
int LastBitBefore(const uint64_t* words, int end) {
  for (int word = (end - 1) >> 6; word >= 0; --word) {
    const uint64_t bits = words[word] & BitRange(0, end - 64 * word);
    if (bits != 0) return 64 * word + std::bit_width(bits) - 1;
  }
  return -1;
}

void Append(std::vector<CigarOp>& ops, int length, char kind) {
  if (length == 0) return;
  if (!ops.empty() && ops.back().kind == kind) {
    ops.back().length += length;
  } else {
    ops.push_back({length, kind});
  }
}

}  // namespace

void Aligner::Bind(const PackedText& text, const Pattern& pattern, const Rules& rules) {
  text_ = &text;
  pattern_ = &pattern;
  rules_ = &rules;
  const size_t size = size_t{2 * kMaxErrors + 1} * (pattern.words() + 1);
  if (diagonals_.size() < size) diagonals_.resize(size);
}

void Aligner::Aim(int64_t start, bool minus, bool from_left) {
  start_ = start;
  minus_ = minus;
  from_left_ = from_left;
  free_begin_ = from_left ? rules_->left_block(minus) : rules_->right_block(minus);
  free_end_ = rules_->length - (from_left ? rules_->right_block(minus) : rules_->left_block(minus));
  known_diagonals_ = 0;
}

const uint64_t* Aligner::Diagonal(int drift) {
  const int count = pattern_->words();
  uint64_t* words = &diagonals_[static_cast<size_t>(drift + kMaxErrors) * (count + 1)];
  const uint64_t flag = uint64_t{1} << (drift + kMaxErrors);
  if ((known_diagonals_ & flag) != 0) return words;
  known_diagonals_ |= flag;
  for (int word = 0; word < count; ++word) {
    if (from_left_) {
      words[word] = pattern_->Mismatches(*text_, start_ + drift, minus_, word);
    } else {
      words[word] = pattern_->MismatchesFromRight(*text_, start_ - drift, minus_, word);
    }
  }
  words[count] = ~uint64_t{0};  // Stops every slide.
  return words;
}

int Aligner::Slide(int drift, int letter, int limit) {
  const uint64_t* words = Diagonal(drift);
  int word = letter / 64;
  uint64_t bits = words[word] & ~uint64_t{0} << letter % 64;
  while (bits == 0) bits = words[++word];
  return std::min(limit, 64 * word + std::countr_zero(bits));
}

// An alignment that has got to the far block stays there with one more insertion, by making its
// last pair of letters one. So the insertions must not outnumber the free letters.
int Aligner::Reach(int insertions, int deletions, int mismatches) {
  int letter = free_begin_;
  if (mismatches > 0) letter = reach_[insertions][deletions][mismatches - 1] + 1;
  if (insertions > 0) letter = std::max(letter, reach_[insertions - 1][deletions][mismatches] + 1);
  if (deletions > 0) letter = std::max<int>(letter, reach_[insertions][deletions - 1][mismatches]);
  letter = Slide(deletions - insertions, std::min(letter, free_end_), free_end_);
  reach_[insertions][deletions][mismatches] = static_cast<int16_t>(letter);
  return letter;
}

std::optional<Hit> Aligner::Complete(const End& end, int insertions, int deletions, int distance) {
  const int length = rules_->length;
  const int drift = deletions - insertions;
  const uint64_t position = from_left_ ? start_ : start_ - drift;
  const Segment& segment = text_->segment(end.segment);
  if (position < segment.begin || position + length + drift > segment.end ||
      Slide(drift, free_end_, length) < length) {
    return std::nullopt;
  }
  return Hit::Make(position, end.segment, length + drift, end.minus, distance, insertions,
                   deletions);
}

std::optional<Hit> Aligner::Align(const End& end) {
  const Rules& rules = *rules_;
  Aim(end.start, end.minus, rules.fixed_left(end.minus));
  if (Slide(0, 0, free_begin_) < free_begin_) return std::nullopt;
  const int most_insertions = std::min(rules.max_insertions, free_end_ - free_begin_);
  int most = rules.restricted ? rules.k : end.distance;  // Errors that would still be better.
  std::optional<Hit> best;
  for (int gaps = 0; gaps <= std::min(most, rules.max_gaps); ++gaps) {
    for (int insertions = std::min(gaps, most_insertions);
         insertions >= std::max(0, gaps - rules.max_deletions); --insertions) {
      const int deletions = gaps - insertions;
      for (int errors = gaps; errors <= std::min(most, gaps + rules.max_mismatches); ++errors) {
        if (Reach(insertions, deletions, errors - gaps) < free_end_) continue;
        if (const std::optional<Hit> hit = Complete(end, insertions, deletions, errors)) {
          if (errors <= end.distance) return hit;
          best = hit;
          most = errors - 1;
        }
      }
    }
  }
  return best;
}

// Going from right to left and taking a pair of letters whenever the rest can still be aligned
// leaves each gap as far left as it can stand. What can be aligned is known from the left.
void Aligner::Trace(const Hit& hit, std::vector<CigarOp>& ops) {
  Aim(static_cast<int64_t>(hit.position), hit.minus, true);
  int insertions = hit.insertions;
  int deletions = hit.deletions;
  int mismatches = hit.distance - insertions - deletions;
  for (int i = 0; i <= insertions; ++i) {
    for (int d = 0; d <= deletions; ++d) {
      for (int x = 0; x <= mismatches; ++x) Reach(i, d, x);
    }
  }
  ops.clear();
  Append(ops, rules_->length - free_end_, '=');
  int letter = free_end_;
  while (true) {
    const int floor = free_begin_ + insertions;  // Letters that insertions still need.
    const int run_begin =
        std::max(floor, LastBitBefore(Diagonal(deletions - insertions), letter) + 1);
    Append(ops, letter - run_begin, '=');
    letter = run_begin;
    if (letter > floor && mismatches > 0 &&
        letter - 1 <= reach_[insertions][deletions][mismatches - 1]) {
      Append(ops, 1, 'X');
      --mismatches;
      --letter;
    } else if (insertions > 0 && letter - 1 <= reach_[insertions - 1][deletions][mismatches]) {
      Append(ops, 1, 'I');
      --insertions;
      --letter;
    } else if (deletions > 0) {
      Append(ops, 1, 'D');
      --deletions;
    } else {
      break;
    }
  }
  Append(ops, letter, '=');
}

}  // namespace nearseq
