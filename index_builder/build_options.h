#pragma once

#include <cstdint>
#include <limits>

namespace nearseq {

// No option changes an answer, and `threads`, `memory` and `sync` change no byte of the file.
struct BuildOptions {
  int threads = 1;

  // The most bytes of memory to use, the genome's own text included.
  uint64_t memory = std::numeric_limits<uint64_t>::max();

  // Every sample_step-th position is stored. Larger is smaller and slower.
  uint32_t sample_step = 4;

  // Of the k-mer table; 0 fits it to the genome.
  int kmer_length = 0;

  // The most letters in a shard. The format's own limit, a little under 2^32, holds as well.
  uint64_t max_shard_letters = std::numeric_limits<uint64_t>::max();

  // Letters that neighbouring shards share: less than max_shard_letters, and no less than the
  // longest hit. Only tests, whose queries are short, may lower it.
  uint64_t shard_overlap = 10'400;

  // Whether the file must survive a loss of power.
  bool sync = true;
};

}  // namespace nearseq
