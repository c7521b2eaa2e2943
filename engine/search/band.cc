#include "engine/search/band.h"

#include <algorithm>
#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/search/band.cc"
#include "hwy/foreach_target.h"
#include "hwy/highway.h"

HWY_BEFORE_NAMESPACE();
namespace nearseq::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// The text's low and high planes, its letters that can match at all, and the pattern's four planes.
enum Plane : uint8_t { kLow, kHigh, kKnown, kPattern, kPlaneCount = kPattern + kBaseCount };

// 64 letters of a band's text from the `first` on, in the direction of reading.
HWY_INLINE std::array<uint64_t, 3> ReadText(const PackedText& text, const Band& band, int first) {
  const int64_t position = band.leftward
                               ? band.lowest + band.width - 1 + band.pattern->length() - first - 64
                               : band.lowest + first;
  const Segment& segment = text.segment(band.segment);
  const Planes planes = ComplementIf(band.minus, text.Load(position));
  const uint64_t known =
      ~text.LoadUnknown(position) & BitRange(static_cast<int64_t>(segment.begin) - position,
                                             static_cast<int64_t>(segment.end) - position);
  if (!band.leftward) return {planes.low, planes.high, known};
  return {ReverseBits(planes.low), ReverseBits(planes.high), ReverseBits(known)};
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
      const auto load = [&](int offset, int plane) HWY_ATTR {
        return hn::LoadU(d, &words_[Offset(word + offset, plane)]);
      };
      for (int bit = 0; bit < kBits && word * kBits + bit < rows_; ++bit) {
        const auto window = [&](int plane) HWY_ATTR {
          return hn::Or(hn::ShiftRightSame(load(0, plane), bit),
                        hn::ShiftLeftSame(hn::ShiftLeft<1>(load(1, plane)), kBits - 1 - bit));
        };
        const Vector letter = hn::ShiftLeftSame(one, bit);
        const auto has = [&](int base) HWY_ATTR {
          return hn::VecFromMask(d, hn::TestBit(load(0, kPattern + base), letter));
        };
        const Vector low = window(kLow);
        const Vector equal = hn::And(
            window(kKnown),
            Choose(window(kHigh), Choose(low, has(3), has(2)), Choose(low, has(1), has(0))));

        // The band moves on by one letter with each row, which `next` takes into account.
        const Vector x = hn::Or(equal, falls);
        const Vector same = hn::Or(hn::Xor(hn::Add(hn::And(x, rises), rises), rises), x);
        const Vector above = hn::Or(falls, hn::Not(hn::Or(same, rises)));
        const Vector below = hn::And(same, rises);
        const Vector next = hn::ShiftRight<1>(same);
        falls = hn::And(next, above);
        rises = hn::Or(below, hn::Not(hn::Or(next, above)));
        matches = hn::Add(matches, hn::And(same, one));
        if (word * kBits + bit + 1 == next_stop) {
          Keep(next_stop, matches, rises, falls);
          next_stop = NextLength(next_stop);
        }
      }
    }
  }

 private:
  static size_t Offset(int word, int plane) { return (word * kPlaneCount + plane) * kMostLanes; }

  static HWY_INLINE Vector Choose(Vector bits, Vector if_set, Vector if_clear) {
    return hn::Xor(if_clear, hn::And(bits, hn::Xor(if_set, if_clear)));
  }

  // Letters past those that a band needs are left as they are: its last row cannot depend on them.
  HWY_INLINE void Transpose(const PackedText& text, size_t lane) {
    const Band& band = bands_[lane];
    T* words = words_.data() + lane;
    const auto store = [&](int index, int plane, uint64_t bits) HWY_ATTR {
      for (int i = 0; i < 64 / kBits; ++i) {
        words[Offset(index * (64 / kBits) + i, plane)] = static_cast<T>(bits >> i * kBits);
      }
    };
    for (int index = 0; 64 * index < band.pattern->length() + band.width - 1; ++index) {
      const auto [low, high, known] = ReadText(text, band, 64 * index);
      store(index, kLow, low);
      store(index, kHigh, high);
      store(index, kKnown, known);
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
  std::vector<T>& words_;  // By word, plane and lane.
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
