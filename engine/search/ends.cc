#include "engine/search/ends.h"

#include <algorithm>
#include <bit>

#include "engine/search/hamming.h"

namespace nearseq {

void EndFinder::Find(const PackedText& text, std::span<const Comparison> comparisons) {
  // In a loop of their own, the loads overlap. A batch's lines fit the second-level cache.
  for (const Comparison& comparison : comparisons) {
    const int length = comparison.rules->length;
    for (const Candidate candidate : comparison.candidates)
      text.Prefetch(candidate.start(), length);
  }
  bands_.clear();
  band_ends_.clear();
  for (const Comparison& comparison : comparisons) {
    if (comparison.rules->edit) {
      AddBands(text, comparison, false);
      AddBands(text, comparison, true);
    }
    band_ends_.push_back(bands_.size());
  }
  FillBands(text, bands_, band_scratch_);

  ends_.clear();
  firsts_.clear();
  size_t band = 0;
  for (size_t i = 0; i < comparisons.size(); ++i) {
    const Comparison& comparison = comparisons[i];
    firsts_.push_back(ends_.size());
    if (!comparison.rules->edit) CountMismatches(text, comparison, ends_);
    for (; band < band_ends_[i]; ++band) ReadBand(text, bands_[band], comparison.rules->k);
  }
  firsts_.push_back(ends_.size());
}

// Neighbouring candidates share a band, as far as it can hold the diagonals of all.
void EndFinder::AddBands(const PackedText& text, const Comparison& comparison, bool minus) {
  const int drift = comparison.rules->drift();
  const int spread = std::max(0, kQuickBandWidth - 1 - 2 * drift);
  const StartRange inside{static_cast<int64_t>(PackedText::begin()) - drift,
                          static_cast<int64_t>(text.end()) - comparison.rules->length + drift + 1};
  bool open = false;
  int64_t first = 0;
  int64_t last = 0;
  for (const Candidate candidate : comparison.candidates) {
    if (candidate.minus() != minus || !inside.Contains(candidate.start())) continue;
    if (!open || candidate.start() - first > spread) {
      if (open) AddBand(text, comparison, minus, first, last);
      open = true;
      first = candidate.start();
    }
    last = candidate.start();
  }
  if (open) AddBand(text, comparison, minus, first, last);
}

// Adds the band once for each segment that could hold one of its alignments.
void EndFinder::AddBand(const PackedText& text, const Comparison& comparison, bool minus,
                        int64_t first, int64_t last) {
  const Rules& rules = *comparison.rules;
  const int64_t lowest = first - rules.drift();
  const int64_t highest = last + rules.drift();
  const auto segments = text.arrays().segments;
  if (segments.empty()) return;
  const uint64_t earliest_end = std::max<uint64_t>(lowest + rules.length - 1, PackedText::begin());
  for (uint32_t segment = text.SegmentAt(earliest_end);
       segment < segments.size() && static_cast<int64_t>(segments[segment].begin) <= highest;
       ++segment) {
    bands_.push_back({.pattern = comparison.pattern,
                      .lowest = lowest,
                      .segment = segment,
                      .width = static_cast<uint8_t>(highest - lowest + 1),
                      .minus = minus,
                      .leftward = rules.fixed_left(minus)});
  }
}

// An end can lie in several bands. One of them holds its best alignment, so the least value is d.
void EndFinder::ReadBand(const PackedText& text, const Band& band, int k) {
  if (band.first_distance - std::popcount(band.falls) > k) return;
  const Segment& segment = text.segment(band.segment);
  const int64_t length = band.leftward ? 0 : band.pattern->length() - 1;
  const StartRange inside{static_cast<int64_t>(segment.begin) - length,
                          static_cast<int64_t>(segment.end) - length};
  std::array<int, kMostBandWidth> distances;  // NOLINT(*-member-init): filled as far as it is read.
  int distance = band.first_distance;
  for (int i = 0; i < band.width; ++i) {
    distances[band.leftward ? band.width - 1 - i : i] = distance;
    distance += static_cast<int>(band.rises >> i & 1) - static_cast<int>(band.falls >> i & 1);
  }
  for (int i = 0; i < band.width; ++i) {
    const End end{band.lowest + i, band.segment, band.minus, static_cast<uint8_t>(distances[i])};
    if (distances[i] > k || !inside.Contains(end.start)) continue;
    auto place = ends_.end();
    const auto first = ends_.begin() + static_cast<ptrdiff_t>(firsts_.back());
    while (place != first && place[-1].minus == end.minus && place[-1].start >= end.start) --place;
    if (place != ends_.end() && place->start == end.start) {
      place->distance = std::min(place->distance, end.distance);
    } else {
      ends_.insert(place, end);
    }
  }
}

}  // namespace nearseq
