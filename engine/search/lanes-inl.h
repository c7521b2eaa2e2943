// Vectors of 64-bit words, as the walk and locate use them.
//
// Highway includes this file once for each kind of CPU, hence the unusual guard.
#if defined(NEARSEQ_LANES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef NEARSEQ_LANES_INL_H
#undef NEARSEQ_LANES_INL_H
#else
#define NEARSEQ_LANES_INL_H
#endif

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

#include "engine/dna/letters.h"
#include "hwy/highway.h"

HWY_BEFORE_NAMESPACE();
namespace nearseq::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::CappedTag<uint64_t, 8>;
using Vector = hn::Vec<Tag>;
using Mask = hn::Mask<Tag>;
inline constexpr size_t kLanes = hn::MaxLanes(Tag());

HWY_INLINE Vector All(uint64_t value) { return hn::Set(Tag(), value); }
HWY_INLINE Vector LowHalf(Vector v) { return hn::And(v, All(0xFFFFFFFF)); }
HWY_INLINE Vector HighHalf(Vector v) { return hn::ShiftRight<32>(v); }
HWY_INLINE Vector Halves(Vector low, Vector high) { return hn::Or(low, hn::ShiftLeft<32>(high)); }
HWY_INLINE Mask NotZero(Vector v) { return hn::Ne(v, All(0)); }

// A loop that is sure to be unrolled, so that arrays by base stay in registers.
template <typename Body>
HWY_INLINE HWY_FLATTEN void ForEachBase(Body body) {
#pragma GCC unroll 4
  for (int base = 0; base < kBaseCount; ++base) body(base);
}

// The word `offsets` bytes after `base`, for each lane.
HWY_INLINE Vector Gather(const void* base, Vector offsets) {
  return hn::GatherOffset(Tag(), static_cast<const uint64_t*>(base),
                          hn::BitCast(hn::RebindToSigned<Tag>(), offsets));
}

// The `count` words at `words`, with zeros after them if they do not fill the vector. It reads a
// whole vector.
HWY_INLINE Vector LoadFirst(const uint64_t* words, size_t count) {
  return hn::IfThenElseZero(hn::FirstN(Tag(), std::min(count, kLanes)), hn::LoadU(Tag(), words));
}

// For each set of lanes, their numbers in order.
inline constexpr auto kChosenLanes = [] {
  std::array<std::array<int64_t, kLanes>, 1 << kLanes> table{};
  for (size_t set = 0; set < table.size(); ++set) {
    size_t count = 0;
    for (size_t lane = 0; lane < kLanes; ++lane) {
      if ((set >> lane & 1) != 0) table[set][count++] = static_cast<int64_t>(lane);
    }
  }
  return table;
}();

// Writes the chosen lanes side by side, and anything after them. Highway 1.0 has two functions for
// this, but Compress copies its table to the stack at each call and CompressStore is slow on Zen 4.
HWY_INLINE void StoreChosen(Vector v, Mask chosen, uint64_t* out) {
#if HWY_TARGET == HWY_AVX3_DL
  hn::StoreU(Vector{_mm512_mask_compress_epi64(v.raw, chosen.raw, v.raw)}, Tag(), out);
#else
  std::array<uint8_t, 8> set{};
  hn::StoreMaskBits(Tag(), chosen, set.data());
  hn::StoreU(hn::TableLookupLanes(v, hn::SetTableIndices(Tag(), kChosenLanes[set[0]].data())),
             Tag(), out);
#endif
}

}  // namespace nearseq::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
