// The sections of a genome index (.nsq). docs/index-format.md describes them.
#pragma once

#include <array>
#include <cstdint>

#include "engine/index/container_format.h"
#include "engine/index/fm_index.h"

namespace nearseq {

inline constexpr Tag kSequencesTag = MakeTag("seqs");    // SequenceRecord
inline constexpr Tag kNamesTag = MakeTag("names");       // char
inline constexpr Tag kNameOrderTag = MakeTag("byname");  // uint64_t: sequences sorted by name
inline constexpr Tag kSegmentsTag = MakeTag("segments");
inline constexpr Tag kUnknownTag = MakeTag("unknown");
inline constexpr Tag kTextTag = MakeTag("text");
inline constexpr Tag kShardsTag = MakeTag("shards");  // ShardRecord

// The arrays of an FmIndex, numbered by shard.
inline constexpr Tag kKmersTag = MakeTag("kmers");
inline constexpr Tag kForwardTag = MakeTag("forward");
inline constexpr Tag kReverseTag = MakeTag("reverse");
inline constexpr Tag kSamplesTag = MakeTag("samples");

inline constexpr std::array kGenomeTags = {kSequencesTag, kNamesTag,   kNameOrderTag, kSegmentsTag,
                                           kUnknownTag,   kTextTag,    kShardsTag,    kKmersTag,
                                           kForwardTag,   kReverseTag, kSamplesTag};

inline constexpr FileType kGenomeFile{.magic = MakeTag("\x89NSQ\r\n\x1a\n"),
                                      .version = 1,
                                      .noun = "genome index",
                                      .known = kGenomeTags};

inline constexpr uint64_t kMaxShardRows = (uint64_t{1} << 32) - 257;
inline constexpr uint32_t kMaxKmerLength = 15;

struct SequenceRecord {
  uint64_t name_end;  // In the names, which lie back to back.
  uint64_t length;
  std::array<uint8_t, 16> md5;
};
static_assert(sizeof(SequenceRecord) == 32);

// The fields are those of FmIndex.
struct ShardRecord {
  uint64_t text_begin;
  uint64_t text_end;
  Row lead;
  Row rows;
  uint32_t sample_step;
  uint32_t kmer_length;
};
static_assert(sizeof(ShardRecord) == 32);

constexpr uint64_t LineCount(const ShardRecord& shard) { return shard.rows / RankLine::kRows + 1; }

constexpr uint64_t SampleCount(const ShardRecord& shard) {
  return (uint64_t{shard.rows} + shard.sample_step - 1) / shard.sample_step;
}

constexpr uint64_t KmerEntryCount(const ShardRecord& shard) {
  return (uint64_t{1} << 2 * shard.kmer_length) + 1;
}

}  // namespace nearseq
