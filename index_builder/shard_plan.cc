#include "index_builder/shard_plan.h"

#include <algorithm>
#include <bit>
#include <cstdint>

#include "absl/status/status.h"

namespace nearseq {
namespace {

// The filler before a shard whose longest run of A is `run`. It has at least as many A as a k-mer
// has letters, so that a Circle's padding reads like its start.
uint64_t Lead(uint64_t run) { return std::max<uint64_t>(run + 1, kMaxKmerLength) + 1; }

uint64_t LongestRunOfA(const PackedText& text, uint64_t begin, uint64_t end) {
  uint64_t longest = 0;
  uint64_t open = 0;
  for (uint64_t position = begin; position < end; position += 64) {
    const Planes planes = text.Load(position);
    const uint64_t is_a =
        ~(planes.low | planes.high) & BitRange(0, static_cast<int64_t>(end - position));
    open += std::countr_one(is_a);
    longest = std::max(longest, open);
    if (~is_a == 0) continue;
    open = std::countl_one(is_a);
    if (longest >= 64) continue;
    uint64_t inner = 0;
    for (uint64_t bits = is_a; bits != 0; bits &= bits >> 1) ++inner;
    longest = std::max(longest, inner);
  }
  return longest;
}

// The most letters that leave room for the filler, which is never much longer than its shard.
uint64_t MostLetters(const PackedText& text) {
  constexpr uint64_t kAlwaysFits = kMaxShardRows / 2 - 2;
  if (text.end() <= kAlwaysFits) return kAlwaysFits;
  const uint64_t run = LongestRunOfA(text, PackedText::begin(), text.end());
  return kMaxShardRows - 1 - Lead(std::min(run, kAlwaysFits));
}

// The table may take three fifths of the samples' bytes: who asks for a sparse sample wants a small
// file. Past 13 letters it would cost more memory than it saves time.
uint32_t FittingKmerLength(uint64_t letters, uint32_t sample_step) {
  const uint64_t bytes = letters / std::min(sample_step, 32U) * sizeof(uint32_t) * 3 / 5;
  uint32_t length = 1;
  while (length < 13 && sizeof(KmerEntry) << 2 * (length + 1) <= bytes) ++length;
  return length;
}

}  // namespace

absl::StatusOr<std::vector<ShardRecord>> PlanShards(const PackedText& text,
                                                    const BuildOptions& options) {
  const uint64_t most = std::min(options.max_shard_letters, MostLetters(text));
  const uint64_t overlap = options.shard_overlap;
  if (most <= overlap) return absl::InvalidArgumentError("a shard must exceed the overlap");
  if (options.sample_step == 0) return absl::InvalidArgumentError("the sample step must not be 0");
  if (static_cast<uint32_t>(options.kmer_length) > kMaxKmerLength) {
    return absl::InvalidArgumentError("the k-mer length is out of range");
  }
  const uint64_t letters = text.end() - PackedText::begin();
  const uint64_t count = letters <= most ? 1 : (letters - overlap - 1) / (most - overlap) + 1;
  const uint64_t size = count == 1 ? letters : (letters - overlap - 1) / count + 1 + overlap;
  const uint32_t kmer_length =
      options.kmer_length != 0 ? options.kmer_length : FittingKmerLength(size, options.sample_step);
  std::vector<ShardRecord> shards;
  for (uint64_t begin = PackedText::begin();; begin += size - overlap) {
    const uint64_t end = std::min(begin + size, text.end());
    const uint64_t lead = Lead(LongestRunOfA(text, begin, end));
    shards.push_back({.text_begin = begin,
                      .text_end = end,
                      .lead = static_cast<Row>(lead),
                      .rows = static_cast<Row>(lead + (end - begin) + 1),
                      .sample_step = options.sample_step,
                      .kmer_length = kmer_length});
    if (end == text.end()) return shards;
  }
}

}  // namespace nearseq
