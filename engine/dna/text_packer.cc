#include "engine/dna/text_packer.h"

#include <bit>

#include "engine/dna/letters.h"

namespace nearseq {
namespace {

// Stand-ins look random, so that runs of N do not become a repeat family in the index.
uint64_t StandIn(uint64_t position) {
  uint64_t hash = position * 0x9E3779B97F4A7C15;
  hash = (hash ^ hash >> 32) * 0xD6E8FEB86659FD93;
  return hash >> 62;
}

}  // namespace

TextPacker::TextPacker() : planes_(PackedText::kMargin / 64) {}

void TextPacker::Append(std::string_view letters) {
  for (const char letter : letters) {
    const BaseSet set = IupacSet(letter);
    if (set == 0 || (set & (set - 1)) != 0) {
      ++waiting_unknown_;
      continue;
    }
    if (waiting_unknown_ > 0) FlushUnknown();
    Push(std::countr_zero(set));
  }
}

void TextPacker::EndSequence() {
  FlushUnknown();
  EndSegment();
  ++open_.sequence;
  open_.offset = 0;
}

PackedText::Arrays TextPacker::Finish() {
  planes_.resize((position_ + PackedText::kMargin + 63) / 64);
  return {.planes = planes_, .segments = segments_, .unknown_runs = unknown_runs_};
}

void TextPacker::Push(uint64_t base) {
  if (position_ / 64 == planes_.size()) planes_.push_back({});
  Planes& planes = planes_[position_ / 64];
  planes.low |= (base & 1) << position_ % 64;
  planes.high |= (base >> 1) << position_ % 64;
  ++position_;
}

void TextPacker::PushUnknown(uint64_t count) {
  if (count == 0) return;
  unknown_runs_.push_back({.begin = position_, .end = position_ + count});
  for (uint64_t i = 0; i < count; ++i) Push(StandIn(position_));
}

void TextPacker::FlushUnknown() {
  constexpr uint64_t kKept = PackedText::kKeptUnknown;
  if (waiting_unknown_ > 2 * kKept) {
    PushUnknown(kKept);
    EndSegment();
    open_.offset += waiting_unknown_ - 2 * kKept;
    PushUnknown(kKept);
  } else {
    PushUnknown(waiting_unknown_);
  }
  waiting_unknown_ = 0;
}

void TextPacker::EndSegment() {
  open_.end = position_;
  if (open_.end > open_.begin) segments_.push_back(open_);
  open_.offset += open_.end - open_.begin;
  open_.begin = position_;
}

}  // namespace nearseq
