// Candidates without the index: a vectorised pass over the text. Its time hardly depends on k, so
// it bounds the worst case.
#pragma once

#include <cstdint>
#include <vector>

#include "engine/dna/packed_text.h"
#include "engine/search/candidate.h"
#include "engine/search/pattern.h"
#include "engine/search/rules.h"

namespace nearseq {

// Appends, in no order, candidates that cover every hit whose fixed end is in `range`. It compares
// the pattern's leftmost 64 letters only. Requires the range to be within AllStarts, give or take
// one letter on the left and any number on the right.
void Scan(const PackedText& text, const Pattern& pattern, const Rules& rules, StartRange range,
          std::vector<Candidate>& candidates);

}  // namespace nearseq
