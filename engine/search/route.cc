#include "engine/search/route.h"

#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <span>

#include "engine/scheme/walk_rules.h"

namespace nearseq {

Route::Route(const Search& search, const Partition& parts, const Shape& shape)
    : shape_(&shape), order_(search.order) {
  std::vector<int> borders(parts.size() + 1);
  std::partial_sum(parts.begin(), parts.end(), borders.begin() + 1);
  const int first = order_.front();
  int from = borders[first];  // The block of the pattern that is taken so far.
  int to = borders[first + 1];
  for (size_t i = 0; i < order_.size(); ++i) {
    const int part = order_[i];
    const bool towards_5p = i > 0 ? part < first : order_.size() == 1 || order_[1] < first;
    if (phases_.empty() || phases_.back().towards_5p != towards_5p) {
      const int taken = static_cast<int>(letters_.size());
      phases_.push_back({taken, taken, towards_5p, towards_5p ? to : from});
    }
    const int least_before = least_at_end_;
    least_at_end_ = std::max(least_at_end_, search.lower[i]);
    const int most = std::ranges::min(std::span(search.upper).subspan(i));
    AddPart(borders[part], borders[part + 1], towards_5p, least_before, least_at_end_,
            std::min(most, shape.k));
    phases_.back().end = static_cast<int>(letters_.size());
    from = std::min(from, borders[part]);
    to = std::max(to, borders[part + 1]);
  }
}

void Route::AddPart(int from, int to, bool towards_5p, int least_before, int least_after,
                    int most) {
  const int free_from = shape_->exact_5p;
  const int free_to = shape_->length - shape_->exact_3p;
  int free_left = std::max(0, std::min(to, free_to) - std::max(from, free_from));
  const int skip_5p = SkipsEndGaps(*shape_, shape_->exact_5p) ? 1 : 0;
  const int skip_3p = SkipsEndGaps(*shape_, shape_->exact_3p) ? 1 : 0;
  for (int i = 0; i < to - from; ++i) {
    const int place = towards_5p ? to - 1 - i : from + i;
    const bool exact = place < free_from || place >= free_to;
    if (!exact) --free_left;
    // Deletions at the pattern's ends are left to the verifier: they add nothing to an anchor.
    const int border = place + 1;
    const bool gap = border >= free_from + 2 * skip_5p && border <= free_to - 2 * skip_3p &&
                     border < shape_->length;
    letters_.push_back({.least_before = least_before,
                        .least_after = shape_->max_deletions > 0 ? 0 : least_after - free_left,
                        .most = most,
                        .exact = exact,
                        .insertion = place >= skip_5p && place < shape_->length - skip_3p,
                        .gap = gap});
  }
}

int Route::MostErrors(int letters) const {
  return letters_[std::min<size_t>(letters, letters_.size() - 1)].most;
}

// A state does not know its number of gaps, so it gets the benefit of the most that it can have.
bool Route::WithinCaps(int errors, int diagonal) const {
  int gaps = std::min({errors, shape_->max_gaps, 2 * shape_->max_insertions - diagonal,
                       2 * shape_->max_deletions + diagonal});
  gaps -= (gaps - diagonal) & 1;
  return gaps >= std::abs(diagonal) && errors - gaps <= shape_->max_mismatches;
}

Moves Route::MovesFrom(const Phase& phase, int taken, int errors, int diagonal) const {
  Moves moves;
  const bool one_more_gap = std::abs(diagonal) < shape_->max_gaps;
  if (taken < phase.end) {
    const Letter& letter = letters_[taken];
    const auto allows = [&](int after) {
      return errors >= letter.least_before && after >= letter.least_after && after <= letter.most;
    };
    const bool may_err = !letter.exact && allows(errors + 1);
    moves.match = allows(errors);
    moves.substitution = may_err && WithinCaps(errors + 1, diagonal);
    moves.insertion =
        may_err && letter.insertion && one_more_gap && WithinCaps(errors + 1, diagonal + 1);
  } else if (taken < shape_->length) {
    moves.turn = errors >= letters_[taken].least_before;
  } else {
    moves.accept = errors >= least_at_end_;
  }

  // The gap at the string's growing end belongs to the letter on its 5' side.
  const int owner = phase.towards_5p ? taken : taken - 1;
  if (owner >= phase.begin && owner < phase.end) {
    const Letter& letter = letters_[owner];
    moves.deletion = letter.gap && errors >= letter.least_before && errors < letter.most &&
                     one_more_gap && WithinCaps(errors + 1, diagonal - 1);
  }
  return moves;
}

}  // namespace nearseq
