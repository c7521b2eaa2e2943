#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "engine/dna/packed_text.h"

namespace nearseq {

// Builds and owns the arrays of a PackedText. The same letters always give the same arrays.
class TextPacker {
 public:
  TextPacker();

  // Adds letters to the current sequence. Case is ignored, U is T, and any other byte is unknown.
  void Append(std::string_view letters);

  // Ends the current sequence, which may be empty. The next one has the next number.
  void EndSequence();

  // The text of the ended sequences. It is valid until the packer is changed or destroyed.
  PackedText::Arrays Finish();

 private:
  void Push(uint64_t base);
  void PushUnknown(uint64_t count);
  void FlushUnknown();
  void EndSegment();

  std::vector<Planes> planes_;
  std::vector<Segment> segments_;
  std::vector<UnknownRun> unknown_runs_;
  uint64_t position_ = PackedText::kMargin;
  Segment open_{.begin = PackedText::kMargin, .end = 0, .sequence = 0, .offset = 0};
  uint64_t waiting_unknown_ = 0;  // Length of the run that the last letters began.
};

}  // namespace nearseq
