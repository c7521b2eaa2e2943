#include "engine/search/sites.h"

#include <algorithm>
#include <optional>

namespace nearseq {

SiteFinder::SiteFinder(const PackedText& text, const Pattern& pattern, const Rules& rules,
                       StartRange owned, Aligner& aligner, HitList& hits)
    : rules_(rules), owned_(owned), aligner_(aligner), hits_(hits) {
  if (rules.edit) aligner.Bind(text, pattern, rules);
}

void SiteFinder::Add(std::span<const End> ends, StartRange range) {
  for (End end : ends) {
    if (!range.Contains(end.start)) continue;
    if (!rules_.edit) {
      if (!owned_.Contains(end.start)) continue;
      hits_.Add(Hit::Make(end.start, end.segment, rules_.length, end.minus, end.distance));
    } else if (rules_.every_end) {
      if (!owned_.Contains(end.start)) continue;
      if (const std::optional<Hit> hit = aligner_.Align(end)) hits_.Add(*hit);
    } else if (!rules_.restricted) {
      AddToPlateau(end);
    } else if (const std::optional<Hit> hit = aligner_.Align(end)) {
      end.distance = hit->distance;
      AddToPlateau(end);
    }
  }
}

bool SiteFinder::Needs(int64_t start) const {
  return start < owned_.end || std::ranges::any_of(plateaus_, [&](const Plateau& plateau) {
           return plateau.falls_in && plateau.end() == start &&
                  owned_.Contains(plateau.first.start);
         });
}

void SiteFinder::Finish() {
  for (const Plateau& plateau : plateaus_) {
    if (plateau.falls_in) AddSite(plateau);
  }
}

void SiteFinder::AddToPlateau(const End& end) {
  Plateau& plateau = plateaus_[end.minus ? 1 : 0];
  const bool adjacent =
      plateau.length > 0 && plateau.end() == end.start && plateau.first.segment == end.segment;
  if (adjacent && end.distance == plateau.first.distance) {
    ++plateau.length;
    return;
  }
  const bool falls = adjacent && end.distance < plateau.first.distance;
  if (plateau.falls_in && !falls) AddSite(plateau);
  plateau = {.first = end, .length = 1, .falls_in = !adjacent || falls};
}

void SiteFinder::AddSite(const Plateau& plateau) {
  if (!owned_.Contains(plateau.first.start)) return;
  const bool leftward = rules_.fixed_left(plateau.first.minus);
  bool any_gap_free = false;
  std::optional<Hit> last;  // In the strand's direction.
  for (End end = plateau.first; end.start < plateau.end(); ++end.start) {
    const std::optional<Hit> hit = aligner_.Align(end);
    if (hit && hit->insertions + hit->deletions == 0) {
      hits_.Add(*hit);
      any_gap_free = true;
    }
    if (!leftward || !last) last = hit;
  }
  if (!any_gap_free && last) hits_.Add(*last);
}

}  // namespace nearseq
