// The sections of a pattern dictionary (.nsd). docs/dictionary-format.md describes them.
//
// A *window* of each pattern is cut into k + 2 parts of one length. Any match within k errors then
// holds two parts without errors, and exactly one error in each part between them (the 01*0 lemma
// of Vroland, Salson, Bini and Touzet, 2016). So every pair of parts is a *seed*, and is filed
// under its letters in the table for its part length and its *stride*, the difference of the two
// parts' numbers.
#pragma once

#include <array>
#include <cstdint>

#include "engine/index/container_format.h"

namespace nearseq {

inline constexpr Tag kSummaryTag = MakeTag("summary");    // One DictionarySummary
inline constexpr Tag kPatternsTag = MakeTag("patterns");  // PatternRecord
inline constexpr Tag kPatternNamesTag = MakeTag("names");
inline constexpr Tag kLettersTag = MakeTag("letters");
inline constexpr Tag kTablesTag = MakeTag("tables");    // SeedTable
inline constexpr Tag kBucketsTag = MakeTag("buckets");  // uint32_t: where each bucket's seeds begin
inline constexpr Tag kSeedsTag = MakeTag("seeds");      // Seed

inline constexpr std::array kDictionaryTags = {
    kSummaryTag, kPatternsTag, kPatternNamesTag, kLettersTag, kTablesTag, kBucketsTag, kSeedsTag};

inline constexpr FileType kDictionaryFile{.magic = MakeTag("\x89NSD\r\n\x1a\n"),
                                          .version = 1,
                                          .noun = "pattern dictionary",
                                          .known = kDictionaryTags};

inline constexpr uint32_t kMaxPartLength = 16;
inline constexpr uint32_t kMaxBucketBits = 30;

struct DictionarySummary {
  uint32_t k;
  uint32_t reserved;
  std::array<uint64_t, 2> fingerprint;  // The high half first.
};
static_assert(sizeof(DictionarySummary) == 24);

// Names and letters lie back to back in their sections.
struct PatternRecord {
  uint64_t name_end;
  uint64_t letters_end;
};

// Tables are in the order of part length, then stride.
struct SeedTable {
  uint32_t part_length;   // 0 for patterns that have no use for seeds and are tried everywhere.
  uint32_t stride;        //
  uint32_t first_bucket;  // Each bucket ends where the next begins.
  uint32_t bucket_bits;
};

struct Seed {
  uint32_t pattern;
  uint16_t offset;     // Of the first part in the pattern.
  uint8_t last_part;   // The number of the second part, counted from 0.
  uint8_t check_bits;  // Tell most keys of one bucket apart.
};
static_assert(sizeof(Seed) == 8);

// The number of a part has two bits a base, with the first base highest.
constexpr uint64_t HashParts(uint32_t first, uint32_t second) {
  return (uint64_t{first} << 32 | second) * 0x9E3779B97F4A7C15;
}

constexpr uint32_t BucketOf(const SeedTable& table, uint64_t hash) {
  return table.first_bucket + static_cast<uint32_t>(hash >> (64 - table.bucket_bits));
}

constexpr uint8_t CheckBitsOf(const SeedTable& table, uint64_t hash) {
  return static_cast<uint8_t>(hash >> (56 - table.bucket_bits));
}

}  // namespace nearseq
