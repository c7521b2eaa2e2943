#include "engine/search/band.h"

#include <algorithm>
#include <array>
#include <bit>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/search/band.cc"
#include "hwy/foreach_target.h"
#include "hwy/highway.h"

HWY_BEFORE_NAMESPACE();
namespace nearseq::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// The text's low and high planes, its letters that can match at all, and the pattern's four planes.
enum Plane : uint8_t { kLow, kHigh, kKnown, kPattern, kPlaneCount = kPattern + kBaseCount };

// The 64 letters of a band's text that are read from the `first` on, in the forward strand's order.
HWY_INLINE std::array<uint64_t, 3> ReadText(const PackedText& text, const Band& band, int first) {
  const int64_t mirrored = band.width - 1 + band.pattern->length() - first - 64;
  const uint64_t position = band.lowest + first + (mirrored - first) * int64_t{band.leftward};
  const Segment& segment = text.segment(band.segment);
  const Planes planes = ComplementIf(band.minus, text.Load(position));
  uint64_t known = ~text.LoadUnknown(position);
  if (position < segment.begin || position + 64 > segment.end) {
    known &= BitRange(static_cast<int64_t>(segment.begin - position),
                      static_cast<int64_t>(segment.end - position));
  }
  return {planes.low, planes.high, known};
}

// As many bands as a vector has lanes of type T.
template <typename T>
class BandGroup {
 public:
  using Tag = hn::ScalableTag<T>;
  using Vector = hn::Vec<Tag>;
  static constexpr int kBits = 8 * sizeof(T);
  static constexpr size_t kMostLanes = hn::MaxLanes(Tag());

  BandGroup(const PackedText& text, std::span<Band> bands, std::vector<T>& words)
      : bands_(bands), words_(words) {
    for (const Band& band : bands) rows_ = std::max(rows_, band.pattern->length());
    const size_t size = Offset((rows_ / 64 + 2) * (64 / kBits), 0);
    if (words.size() < size) words.resize(size);
    for (size_t lane = 0; lane < bands.size(); ++lane) Transpose(text, lane);
  }

  void Fill() {
    const Tag d;
    const Vector one = hn::Set(d, 1);
    Vector rises = hn::Zero(d);
    Vector falls = hn::Zero(d);
    Vector matches = hn::Zero(d);  // On the first diagonal: the rows that added no error.
    int next_stop = NextLength(0);
    for (int word = 0; word * kBits < rows_; ++word) {
      const auto sets = [&](int base) HWY_ATTR {
        return hn::LoadU(d, &words_[Offset(word, kPattern + base)]);
      };
      const std::array<Vector, kBaseCount> pattern = {sets(0), sets(1), sets(2), sets(3)};
      Window low{Text(word, kLow), Text(word + 1, kLow)};
      Window high{Text(word, kHigh), Text(word + 1, kHigh)};
      Window known{Text(word, kKnown), Text(word + 1, kKnown)};
      Vector letter = one;
      for (int row = word * kBits; row < std::min((word + 1) * kBits, rows_); ++row) {
        const auto has = [&](int base) HWY_ATTR {
          return hn::VecFromMask(d, hn::TestBit(pattern[base], letter));
        };
        const Vector equal = hn::And(known.now, Choose(high.now, Choose(low.now, has(3), has(2)),
                                                       Choose(low.now, has(1), has(0))));
        letter = hn::Add(letter, letter);
        low.Advance();
        high.Advance();
        known.Advance();

        // The band moves on by one letter with each row, which `next` takes into account.
        const Vector x = hn::Or(equal, falls);
        const Vector same = hn::Or(hn::Xor(hn::Add(hn::And(x, rises), rises), rises), x);
        const Vector above = hn::Or(falls, hn::Not(hn::Or(same, rises)));
        const Vector below = hn::And(same, rises);
        const Vector next = hn::ShiftRight<1>(same);
        falls = hn::And(next, above);
        rises = hn::Or(below, hn::Not(hn::Or(next, above)));
        matches = hn::Add(matches, hn::And(same, one));
        if (row + 1 == next_stop) {
          Keep(next_stop, matches, rises, falls);
          next_stop = NextLength(next_stop);
        }
      }
    }
  }

 private:
  // One plane of the letters under the band, and of those that come next.
  struct Window {
    Vector now;
    Vector next;

    HWY_INLINE void Advance() {
      now = hn::Or(hn::ShiftRight<1>(now), hn::ShiftLeft<kBits - 1>(next));
      next = hn::ShiftRight<1>(next);
    }
  };

  // A word of the text in each band's direction of reading.
  [[nodiscard]] HWY_INLINE Vector Text(int word, int plane) const {
    const Vector forward = hn::LoadU(Tag(), &words_[Offset(word, plane)]);
    Vector reversed = forward;
    T lower = ~T{0};
#pragma GCC unroll 6
    for (int half = kBits / 2; half > 0; half /= 2) {
      lower ^= lower << half;
      reversed = Choose(hn::Set(Tag(), lower), hn::ShiftRightSame(reversed, half),
                        hn::ShiftLeftSame(reversed, half));
    }
    return Choose(hn::LoadU(Tag(), leftward_.data()), reversed, forward);
  }

  static size_t Offset(int word, int plane) { return (word * kPlaneCount + plane) * kMostLanes; }

  static HWY_INLINE Vector Choose(Vector bits, Vector if_set, Vector if_clear) {
    return hn::Xor(if_clear, hn::And(bits, hn::Xor(if_set, if_clear)));
  }

  // Letters past those that a band needs are left as they are: its last row cannot depend on them.
  HWY_INLINE void Transpose(const PackedText& text, size_t lane) {
    const Band& band = bands_[lane];
    T* words = words_.data() + lane;
    leftward_[lane] = T{0} - T{band.leftward};
    const int swap = band.leftward ? kBits : 0;  // Puts the half that is read first at the bottom.
    const auto store = [&](int index, int plane, uint64_t bits) HWY_ATTR {
      for (int i = 0; i < 64 / kBits; ++i) {
        words[Offset(index * (64 / kBits) + i, plane)] = static_cast<T>(bits >> i * kBits);
      }
    };
    for (int index = 0; 64 * index < band.pattern->length() + band.width - 1; ++index) {
      const auto [low, high, known] = ReadText(text, band, 64 * index);
      store(index, kLow, std::rotl(low, swap));
      store(index, kHigh, std::rotl(high, swap));
      store(index, kKnown, std::rotl(known, swap));
      const SetPlanes& sets = band.pattern->Word(band.minus != band.leftward, index);
#pragma GCC unroll 4
      for (int base = 0; base < kBaseCount; ++base) store(index, kPattern + base, sets[base]);
    }
  }

  [[nodiscard]] int NextLength(int after) const {
    int next = rows_;
    for (const Band& band : bands_) {
      if (band.pattern->length() > after) next = std::min(next, band.pattern->length());
    }
    return next;
  }

  // Keeps the current row for the bands whose last it is.
  void Keep(int length, Vector matches, Vector rises, Vector falls) {
    std::array<std::array<T, kMostLanes>, 3> lanes{};
    hn::StoreU(matches, Tag(), lanes[0].data());
    hn::StoreU(rises, Tag(), lanes[1].data());
    hn::StoreU(falls, Tag(), lanes[2].data());
    for (size_t lane = 0; lane < bands_.size(); ++lane) {
      Band& band = bands_[lane];
      if (band.pattern->length() != length) continue;
      const uint64_t inside = (uint64_t{1} << (band.width - 1)) - 1;
      band.first_distance = length - static_cast<int>(lanes[0][lane]);
      band.rises = lanes[1][lane] & inside;
      band.falls = lanes[2][lane] & inside;
    }
  }

  std::span<Band> bands_;
  std::vector<T>& words_;                 // By word, plane and lane.
  std::array<T, kMostLanes> leftward_{};  // All ones or all zeros.
  int rows_ = 0;
};

template <typename T>
HWY_FLATTEN void FillGroups(const PackedText& text, std::span<Band> bands, std::vector<T>& words) {
  const size_t lanes = hn::Lanes(hn::ScalableTag<T>());
  for (size_t first = 0; first < bands.size(); first += lanes) {
    BandGroup<T>(text, bands.subspan(first, std::min(lanes, bands.size() - first)), words).Fill();
  }
}

void FillBandsKernel(const PackedText& text, std::span<Band> bands, BandScratch& scratch) {
  if (std::ranges::all_of(bands, [](const Band& band) { return band.width <= kQuickBandWidth; })) {
    FillGroups(text, bands, std::get<std::vector<uint32_t>>(scratch));
  } else {
    FillGroups(text, bands, std::get<std::vector<uint64_t>>(scratch));
  }
}

}  // namespace nearseq::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nearseq {

HWY_EXPORT(FillBandsKernel);

void FillBands(const PackedText& text, std::span<Band> bands, BandScratch& scratch) {
  HWY_DYNAMIC_DISPATCH(FillBandsKernel)(text, bands, scratch);
}

}  // namespace nearseq
#endif
