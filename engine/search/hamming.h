#pragma once

#include <vector>

#include "engine/dna/packed_text.h"
#include "engine/search/ends.h"

namespace nearseq {

// Appends the candidates that are hits without gaps, in their order, 64 letters at a time.
void CountMismatches(const PackedText& text, const Comparison& comparison, std::vector<End>& ends);

}  // namespace nearseq
