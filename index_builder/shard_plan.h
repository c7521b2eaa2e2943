#pragma once

#include <vector>

#include "absl/status/statusor.h"
#include "engine/dna/packed_text.h"
#include "engine/index/genome_format.h"
#include "index_builder/build_options.h"

namespace nearseq {

// Cuts the text into as few shards as the options allow, of about one size, and chooses their
// k-mer length. InvalidArgument if the options are impossible.
absl::StatusOr<std::vector<ShardRecord>> PlanShards(const PackedText& text,
                                                    const BuildOptions& options);

}  // namespace nearseq
