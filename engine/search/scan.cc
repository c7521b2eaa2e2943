#include "engine/search/scan.h"

#include <algorithm>
#include <array>
#include <bit>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/search/scan.cc"
#include "hwy/foreach_target.h"
#include "hwy/highway.h"

HWY_BEFORE_NAMESPACE();
namespace nearseq::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// The bases that letter `index` of the pattern, as it lies on the forward strand, matches.
HWY_INLINE BaseSet SetAt(const Pattern& pattern, bool minus, int index) {
  BaseSet set = 0;
  for (int base = 0; base < kBaseCount; ++base) {
    set |= (pattern.Word(minus, 0)[base] >> index & 1) << base;
  }
  return minus ? Complement(set) : set;
}

// The text's word of this number, or filler past its end.
HWY_INLINE Planes WordAt(const PackedText& text, int64_t word) {
  const std::span<const Planes> planes = text.arrays().planes;
  return planes[std::min<size_t>(word, planes.size() - 1)];
}

// Counts mismatches for a vector's worth of starts at once: one start a bit, and the five bits of
// each counter in five vectors. A counter starts so high that it overflows past k.
class MismatchScan {
 public:
  MismatchScan(const Pattern& pattern, const Rules& rules, bool minus)
      : k_(rules.k), minus_(minus) {
    for (int i = 0; i < std::min(rules.length, 64); ++i) {
      const Letter letter{SetAt(pattern, minus, i), i};
      if (letter.set == kAnyBase) continue;
      used_sets_ |= 1U << letter.set;
      if (i < rules.left_block(minus) || i >= rules.length - rules.right_block(minus)) {
        exact_[exact_count_++] = letter;
      } else {
        free_[free_count_++] = letter;
      }
    }
    // Free letters go in fours. The padding is a letter that always matches.
    used_sets_ |= 1U << kAnyBase;
    while (free_count_ % 4 != 0) free_[free_count_++] = {kAnyBase, 0};
  }

  void Run(const PackedText& text, StartRange range, std::vector<Candidate>& candidates) {
    const auto lanes = static_cast<int64_t>(hn::Lanes(Tag()));
    for (int64_t first = range.begin / 64; first * 64 < range.end; first += kBlockWords) {
      MarkMismatches(text, first);
      for (int64_t word = 0; word < kBlockWords && (first + word) * 64 < range.end; word += lanes) {
        const Vector alive = hn::Not(Exceeded(word));
        if (hn::AllTrue(Tag(), hn::Eq(alive, hn::Zero(Tag())))) continue;
        std::array<uint64_t, hn::MaxLanes(Tag())> starts{};
        hn::StoreU(alive, Tag(), starts.data());
        for (int64_t lane = 0; lane < lanes; ++lane) {
          for (uint64_t bits = starts[lane]; bits != 0; bits &= bits - 1) {
            const int64_t start = (first + word + lane) * 64 + std::countr_zero(bits);
            if (range.Contains(start)) candidates.emplace_back(start, minus_);
          }
        }
      }
    }
  }

 private:
  using Tag = hn::CappedTag<uint64_t, 8>;
  using Vector = hn::Vec<Tag>;
  static constexpr BaseSet kAnyBase = 15;
  static constexpr int64_t kBlockWords = 256;

  struct Letter {
    BaseSet set;
    int index;
  };

  void MarkMismatches(const PackedText& text, int64_t first) {
    const Tag d;
    const auto lanes = static_cast<int64_t>(hn::Lanes(d));
    std::array<std::array<uint64_t, kBlockWords + 8>, 2> planes;  // NOLINT(*-member-init)
    for (int64_t word = 0; word < kBlockWords + 8; ++word) {
      const Planes letters = WordAt(text, first + word);
      planes[0][word] = letters.low;
      planes[1][word] = letters.high;
    }
    for (unsigned sets = used_sets_; sets != 0; sets &= sets - 1) {
      const int set = std::countr_zero(sets);
      const auto lacks = [&](int base) HWY_ATTR { return hn::Set(d, (set >> base & 1) - 1ULL); };
      for (int64_t word = 0; word < kBlockWords + 8; word += lanes) {
        const Vector low = hn::LoadU(d, &planes[0][word]);
        const Vector high = hn::LoadU(d, &planes[1][word]);
        const Vector if_low = hn::Or(hn::And(low, lacks(1)), hn::AndNot(low, lacks(0)));
        const Vector if_high = hn::Or(hn::And(low, lacks(3)), hn::AndNot(low, lacks(2)));
        hn::StoreU(hn::Or(hn::And(high, if_high), hn::AndNot(high, if_low)), d,
                   &mismatches_[set][word]);
      }
    }
  }

  [[nodiscard]] HWY_INLINE Vector Mismatches(Letter letter, int64_t word) const {
    const uint64_t* words = &mismatches_[letter.set][word];
    return hn::Or(
        hn::ShiftRightSame(hn::LoadU(Tag(), words), letter.index),
        hn::ShiftLeftSame(hn::ShiftLeft<1>(hn::LoadU(Tag(), words + 1)), 63 - letter.index));
  }

  // Adds two bits to `sum`, and returns the carry.
  static HWY_INLINE Vector Add(Vector& sum, Vector a, Vector b) {
    const Vector either = hn::Xor(a, b);
    const Vector carry = hn::Or(hn::And(a, b), hn::And(either, sum));
    sum = hn::Xor(sum, either);
    return carry;
  }

  [[nodiscard]] HWY_INLINE Vector Exceeded(int64_t word) const {
    const Tag d;
    Vector exceeded = hn::Zero(d);
    for (int i = 0; i < exact_count_; ++i) exceeded = hn::Or(exceeded, Mismatches(exact_[i], word));
    const auto bit = [&](int place) HWY_ATTR { return hn::Set(d, (k_ >> place & 1) - 1ULL); };
    Vector ones = bit(0);
    Vector twos = bit(1);
    Vector fours = bit(2);
    Vector eights = bit(3);
    Vector sixteens = bit(4);
    for (int i = 0; i < free_count_; i += 4) {
      const Vector a = Add(ones, Mismatches(free_[i], word), Mismatches(free_[i + 1], word));
      const Vector b = Add(ones, Mismatches(free_[i + 2], word), Mismatches(free_[i + 3], word));
      const Vector carry = Add(eights, Add(fours, Add(twos, a, b), hn::Zero(d)), hn::Zero(d));
      exceeded = hn::Or(exceeded, Add(sixteens, carry, hn::Zero(d)));
      if (i >= 2 * k_ + 12 && hn::AllTrue(d, hn::Eq(hn::Not(exceeded), hn::Zero(d)))) break;
    }
    return exceeded;
  }

  int k_;
  bool minus_;
  unsigned used_sets_ = 0;
  std::array<Letter, 64> exact_{};
  std::array<Letter, 64> free_{};
  int exact_count_ = 0;
  int free_count_ = 0;
  std::array<std::array<uint64_t, kBlockWords + 8>, 16> mismatches_;  // For each set in use.
};

// Myers' algorithm for one strand, with the pattern's letters in the highest bits of a lane. The
// lower bits match everything, which is the same as their not being there.
template <typename T>
class MyersLanes {
 public:
  using Tag = hn::ScalableTag<T>;
  using Vector = hn::Vec<Tag>;
  static constexpr int kBits = 8 * sizeof(T);

  MyersLanes(const Pattern& pattern, const Rules& rules, bool minus, int letters) {
    const int unused = kBits - letters;
    const T below = (T{1} << unused) - 1;
    const SetPlanes& sets = pattern.Word(minus, 0);
    const auto equal = [&](int base) HWY_ATTR {
      return hn::Set(Tag(), static_cast<T>(sets[minus ? 3 - base : base] << unused | below));
    };
    a_ = equal(0);
    c_ = equal(1);
    g_ = equal(2);
    t_ = equal(3);
    rises_ = hn::Set(Tag(), static_cast<T>(~below));
    falls_ = hn::Zero(Tag());
    excess_ = hn::Set(Tag(), static_cast<T>(letters - rules.k - 1));
    found_ = hn::Zero(Tag());
  }

  HWY_INLINE void Read(hn::Mask<Tag> low, hn::Mask<Tag> high) {
    const Vector x = hn::Or(
        hn::IfThenElse(high, hn::IfThenElse(low, t_, g_), hn::IfThenElse(low, c_, a_)), falls_);
    const Vector same = hn::Or(hn::Xor(hn::Add(hn::And(x, rises_), rises_), rises_), x);
    const Vector above = hn::Or(falls_, hn::Not(hn::Or(same, rises_)));
    const Vector below = hn::And(same, rises_);
    excess_ = hn::Sub(hn::Add(excess_, hn::ShiftRight<kBits - 1>(above)),
                      hn::ShiftRight<kBits - 1>(below));
    found_ =
        hn::Or(hn::ShiftRight<1>(found_), hn::And(excess_, hn::Set(Tag(), T{1} << (kBits - 1))));
    const Vector shifted = hn::ShiftLeft<1>(above);
    falls_ = hn::And(shifted, same);
    rises_ = hn::Or(hn::ShiftLeft<1>(below), hn::Not(hn::Or(shifted, same)));
  }

  // Bit i is set where the distance was within k after the i-th of the last kBits letters.
  [[nodiscard]] Vector found() const { return found_; }

 private:
  Vector a_, c_, g_, t_;
  Vector rises_, falls_;
  Vector excess_;  // The distance less k + 1.
  Vector found_;
};

// Each lane reads a stripe of the text, after enough letters before it to forget its start.
template <typename T>
void ScanEdits(const PackedText& text, const Pattern& pattern, const Rules& rules, StartRange range,
               std::vector<Candidate>& candidates) {
  using Lanes = MyersLanes<T>;
  constexpr int kBits = Lanes::kBits;
  const typename Lanes::Tag d;
  const auto lanes = static_cast<int64_t>(hn::Lanes(d));
  const int letters = std::min(rules.length, kBits);
  const int64_t first_word = (range.begin + letters - 1) / kBits;
  const int64_t stripe = ((range.end + letters - 1) / kBits - first_word) / lanes + 1;
  Lanes plus(pattern, rules, false, letters);
  Lanes minus(pattern, rules, true, letters);
  std::array<std::array<T, hn::MaxLanes(d)>, 2> words{};

  const auto report = [&](const Lanes& strand, bool is_minus, int64_t word) HWY_ATTR {
    if (!rules.Searches(is_minus) || hn::AllTrue(d, hn::Eq(strand.found(), hn::Zero(d)))) return;
    hn::StoreU(strand.found(), d, words[0].data());
    for (int64_t lane = 0; lane < lanes; ++lane) {
      for (T bits = words[0][lane]; bits != 0; bits &= bits - 1) {
        const int64_t start = (word + lane * stripe) * kBits + std::countr_zero(bits) + 1 - letters;
        if (range.Contains(start)) candidates.emplace_back(start, is_minus);
      }
    }
  };
  for (int64_t word = first_word - 2; word < first_word + stripe; ++word) {
    for (int64_t lane = 0; lane < lanes; ++lane) {
      const int64_t position = (word + lane * stripe) * kBits;
      const Planes planes = WordAt(text, position / 64);
      words[0][lane] = static_cast<T>(planes.low >> position % 64);
      words[1][lane] = static_cast<T>(planes.high >> position % 64);
    }
    const auto low = hn::LoadU(d, words[0].data());
    const auto high = hn::LoadU(d, words[1].data());
    auto bit = hn::Set(d, 1);
    for (int i = 0; i < kBits; ++i, bit = hn::ShiftLeft<1>(bit)) {
      plus.Read(hn::TestBit(low, bit), hn::TestBit(high, bit));
      minus.Read(hn::TestBit(low, bit), hn::TestBit(high, bit));
    }
    if (word < first_word) continue;
    report(plus, false, word);
    report(minus, true, word);
  }
}

void ScanKernel(const PackedText& text, const Pattern& pattern, const Rules& rules,
                StartRange range, std::vector<Candidate>& candidates) {
  // With up to this many errors, 32 letters of a longer pattern seldom match by chance.
  constexpr int kMostErrorsForHalfLanes = 6;
  range = {range.begin - rules.drift(), range.end + rules.drift()};
  if (rules.max_gaps == 0) {
    for (const bool minus : {false, true}) {
      if (rules.Searches(minus)) MismatchScan(pattern, rules, minus).Run(text, range, candidates);
    }
  } else if (rules.length <= 32 || rules.k <= kMostErrorsForHalfLanes) {
    ScanEdits<uint32_t>(text, pattern, rules, range, candidates);
  } else {
    ScanEdits<uint64_t>(text, pattern, rules, range, candidates);
  }
}

}  // namespace nearseq::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nearseq {

HWY_EXPORT(ScanKernel);

void Scan(const PackedText& text, const Pattern& pattern, const Rules& rules, StartRange range,
          std::vector<Candidate>& candidates) {
  HWY_DYNAMIC_DISPATCH(ScanKernel)(text, pattern, rules, range, candidates);
}

}  // namespace nearseq
#endif
