#include "engine/dna/packed_text.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <limits>

#include "engine/dna/letters.h"

namespace nearseq {
namespace {

// The four letters whose low plane is in an index's low nibble and high plane in its high one.
constexpr auto kFourLetters = [] {
  std::array<std::array<char, 4>, 256> table{};
  for (size_t index = 0; index < table.size(); ++index) {
    for (size_t i = 0; i < 4; ++i) {
      table[index][i] = kBaseLetters[(index >> i & 1) | (index >> (3 + i) & 2)];
    }
  }
  return table;
}();

bool Follows(const Segment& previous, const Segment& next) {
  return next.sequence > previous.sequence ||
         (next.sequence == previous.sequence && next.offset >= previous.offset &&
          next.offset - previous.offset >= previous.end - previous.begin);
}

}  // namespace

bool PackedText::IsWellFormed(const Arrays& arrays) {
  constexpr size_t kMostEntries = std::numeric_limits<uint32_t>::max();
  if (arrays.segments.size() > kMostEntries || arrays.unknown_runs.size() > kMostEntries) {
    return false;
  }
  uint64_t end = kMargin;
  const Segment* previous = nullptr;
  for (const Segment& segment : arrays.segments) {
    if (segment.begin != end || segment.end <= end) return false;
    if (previous != nullptr && !Follows(*previous, segment)) return false;
    end = segment.end;
    previous = &segment;
  }
  uint64_t covered = kMargin;
  for (const UnknownRun& run : arrays.unknown_runs) {
    if (run.begin < covered || run.end <= run.begin || run.end > end) return false;
    covered = run.end;
  }
  const uint64_t letters = arrays.planes.size() * 64;
  return letters >= kMargin && letters - kMargin >= end;
}

PackedText::PackedText(const Arrays& arrays)
    : arrays_(arrays),
      end_(arrays.segments.empty() ? kMargin : arrays.segments.back().end),
      directory_(((end_ + kMargin) >> kBucketBits) + 1) {
  Bucket bucket{};
  for (uint64_t index = 0; index < directory_.size(); ++index) {
    const uint64_t position = index << kBucketBits;
    while (bucket.segment < arrays.segments.size() &&
           arrays.segments[bucket.segment].end <= position) {
      ++bucket.segment;
    }
    while (bucket.unknown_run < arrays.unknown_runs.size() &&
           arrays.unknown_runs[bucket.unknown_run].end <= position) {
      ++bucket.unknown_run;
    }
    directory_[index] = bucket;
  }
}

uint64_t PackedText::CollectUnknown(uint64_t position) const {
  auto runs = arrays_.unknown_runs.subspan(directory_[position >> kBucketBits].unknown_run);
  runs = runs.first(std::min<size_t>(runs.size(), (size_t{1} << kBucketBits) + 64));
  uint64_t bits = 0;
  for (auto run = std::ranges::upper_bound(runs, position, {}, &UnknownRun::end);
       run != runs.end() && run->begin < position + 64; ++run) {
    bits |= BitRange(static_cast<int64_t>(run->begin - position),
                     static_cast<int64_t>(run->end - position));
  }
  return bits;
}

uint32_t PackedText::FindSegment(uint64_t position) const {
  const size_t bucket = position >> kBucketBits;
  const size_t first = directory_[bucket].segment;
  const size_t last =
      bucket + 1 < directory_.size() ? directory_[bucket + 1].segment : arrays_.segments.size();
  const auto segments = arrays_.segments.subspan(first, last - first);
  const auto found = std::ranges::upper_bound(segments, position, {}, &Segment::end);
  return static_cast<uint32_t>(first + (found - segments.begin()));
}

void PackedText::UnpackStrand(uint64_t position, uint64_t length, bool minus, char* out) const {
  for (uint64_t done = 0; done < length; done += 64) {
    const uint64_t count = std::min<uint64_t>(64, length - done);
    const uint64_t first = minus ? position + length - done - 64 : position + done;
    Planes planes = Load(first);
    uint64_t unknown = LoadUnknown(first);
    if (minus) {
      planes = {~ReverseBits(planes.low), ~ReverseBits(planes.high)};
      unknown = ReverseBits(unknown);
    }
    std::array<char, 64> letters{};
    for (size_t i = 0; i < count; i += 4) {
      const size_t index = (planes.low >> i & 15) | (planes.high >> i & 15) << 4;
      std::memcpy(&letters[i], kFourLetters[index].data(), 4);
    }
    for (; unknown != 0; unknown &= unknown - 1) letters[std::countr_zero(unknown)] = 'N';
    std::memcpy(out + done, letters.data(), count);
  }
}

void PackedText::Extract(uint64_t sequence, uint64_t start, uint64_t end, char* out) const {
  std::fill_n(out, end - start, 'N');
  const auto end_offset = [](const Segment& s) { return s.offset + (s.end - s.begin); };
  auto segment = std::ranges::partition_point(arrays_.segments, [&](const Segment& s) {
    return s.sequence < sequence || (s.sequence == sequence && end_offset(s) <= start);
  });
  for (;
       segment != arrays_.segments.end() && segment->sequence == sequence && segment->offset < end;
       ++segment) {
    const uint64_t from = std::max(start, segment->offset);
    const uint64_t to = std::min(end, end_offset(*segment));
    Unpack(segment->begin + (from - segment->offset), to - from, out + (from - start));
  }
}

}  // namespace nearseq
