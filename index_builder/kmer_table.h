#pragma once

#include <cstdint>
#include <vector>

#include "engine/index/fm_index.h"
#include "index_builder/circle.h"

namespace nearseq {

// FmIndex::kmers, from the forward circle.
std::vector<KmerEntry> MakeKmerTable(const Circle& circle, uint32_t length);

}  // namespace nearseq
