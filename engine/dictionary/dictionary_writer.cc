#include "engine/dictionary/dictionary_writer.h"

#include <xxhash.h>

#include <algorithm>
#include <bit>
#include <limits>
#include <map>
#include <numeric>
#include <span>

#include "absl/strings/str_cat.h"
#include "engine/dna/letters.h"
#include "engine/index/container_writer.h"
#include "engine/search/options.h"

namespace nearseq {
namespace {

// Every part length in use costs a lookup its own pass over the text, so long ones are rounded.
constexpr std::array<uint32_t, 10> kPartLengths = {16, 12, 10, 8, 6, 5, 4, 3, 2, 1};

// A part with IUPAC letters is filed under every string that it stands for, up to this many.
constexpr uint64_t kMostSpellings = 16;

constexpr uint64_t kMostEntries = std::numeric_limits<uint32_t>::max();

struct Window {
  uint32_t pattern;
  std::string_view letters;  // k + 2 parts.
  uint16_t offset;           // In the pattern.
};

// The number of strings that a part stands for.
uint64_t CountSpellings(std::string_view letters) {
  uint64_t count = 1;
  for (const char letter : letters) count *= std::popcount(IupacSet(letter));
  return count;
}

// The number of each string that a part stands for.
void Spell(std::string_view part, std::vector<uint32_t>& numbers) {
  numbers.assign(1, 0);
  for (const char letter : part) {
    const BaseSet bases = IupacSet(letter);
    const int first_base = std::countr_zero(bases);
    for (size_t i = numbers.size(); i-- > 0;) {
      const uint32_t stem = numbers[i] << 2;
      numbers[i] = stem | first_base;
      for (int base = first_base + 1; base < kBaseCount; ++base) {
        if ((bases >> base & 1) != 0) numbers.push_back(stem | base);
      }
    }
  }
}

// The first window with the longest parts of which none has too many spellings; empty if none has.
Window ChooseWindow(uint32_t pattern, std::string_view letters, size_t parts) {
  for (const size_t length : kPartLengths) {
    for (size_t offset = 0; offset + parts * length <= letters.size(); ++offset) {
      size_t part = 0;
      while (part < parts &&
             CountSpellings(letters.substr(offset + part * length, length)) <= kMostSpellings) {
        ++part;
      }
      if (part == parts) {
        return {pattern, letters.substr(offset, parts * length), static_cast<uint16_t>(offset)};
      }
    }
  }
  return {pattern, {}, 0};
}

class SeedTables {
 public:
  // False if the tables would pass the format's limits.
  bool Add(std::span<const Window> windows, uint32_t part_length, uint32_t stride) {
    SeedTable table{.part_length = part_length,
                    .stride = stride,
                    .first_bucket = static_cast<uint32_t>(buckets.size() - 1),
                    .bucket_bits = 0};
    uint64_t count = 0;
    ForEachSeed(windows, table, [&](uint64_t /*hash*/, Seed /*seed*/) { ++count; });
    table.bucket_bits = std::min<uint32_t>(std::bit_width(count) + 1, kMaxBucketBits);
    const uint64_t bucket_count = buckets.size() + (uint64_t{1} << table.bucket_bits);
    if (seeds.size() + count > kMostEntries || bucket_count > kMostEntries) return false;

    // A counting sort: each bucket's entry goes to its end, and back to its start as it is filled.
    buckets.resize(bucket_count);
    ForEachSeed(windows, table,
                [&](uint64_t hash, Seed /*seed*/) { ++buckets[BucketOf(table, hash)]; });
    const auto own = buckets.begin() + table.first_bucket;
    std::partial_sum(own, buckets.end(), own);
    seeds.resize(buckets.back());
    ForEachSeed(windows, table, [&](uint64_t hash, Seed seed) {
      seed.check_bits = CheckBitsOf(table, hash);
      seeds[--buckets[BucketOf(table, hash)]] = seed;
    });
    tables.push_back(table);
    return true;
  }

  std::vector<SeedTable> tables;
  std::vector<uint32_t> buckets = {0};
  std::vector<Seed> seeds;

 private:
  // An empty window has one seed, which is found everywhere.
  static void ForEachSeed(std::span<const Window> windows, const SeedTable& table, auto take) {
    const size_t length = table.part_length;
    std::vector<uint32_t> firsts;
    std::vector<uint32_t> seconds;
    for (const Window& window : windows) {
      const size_t parts = length == 0 ? 2 : window.letters.size() / length;
      for (size_t last = table.stride; last < parts; ++last) {
        const size_t offset = (last - table.stride) * length;
        Spell(window.letters.substr(offset, length), firsts);
        Spell(window.letters.substr(last * length, length), seconds);
        const Seed seed{.pattern = window.pattern,
                        .offset = static_cast<uint16_t>(window.offset + offset),
                        .last_part = static_cast<uint8_t>(last),
                        .check_bits = 0};
        for (const uint32_t first : firsts) {
          for (const uint32_t second : seconds) take(HashParts(first, second), seed);
        }
      }
    }
  }
};

absl::StatusOr<SeedTables> MakeSeedTables(std::span<const PatternRecord> patterns,
                                          std::string_view letters, uint32_t k) {
  std::map<uint32_t, std::vector<Window>> by_part_length;
  uint64_t begin = 0;
  for (uint32_t pattern = 0; pattern < patterns.size(); ++pattern) {
    const uint64_t end = patterns[pattern].letters_end;
    const Window window = ChooseWindow(pattern, letters.substr(begin, end - begin), k + 2);
    by_part_length[window.letters.size() / (k + 2)].push_back(window);
    begin = end;
  }
  SeedTables tables;
  for (const auto& [part_length, windows] : by_part_length) {
    for (uint32_t stride = 1; stride <= (part_length == 0 ? 1 : k + 1); ++stride) {
      if (!tables.Add(windows, part_length, stride)) {
        return absl::ResourceExhaustedError(
            "the patterns have too many seeds for one dictionary; split them, or lower K");
      }
    }
  }
  return tables;
}

}  // namespace

absl::Status DictionaryWriter::Add(std::string_view name, std::string_view letters) {
  if (std::cmp_less_equal(letters.size(), k_) || letters.size() > kMaxQueryLength) {
    return absl::InvalidArgumentError(absl::StrCat("a pattern must have more than K = ", k_,
                                                   " letters and at most ", kMaxQueryLength,
                                                   ", but this one has ", letters.size()));
  }
  if (std::ranges::any_of(letters, [](char letter) { return IupacSet(letter) == 0; })) {
    return absl::InvalidArgumentError("a pattern must have IUPAC letters only");
  }
  if (patterns_.size() == kMostEntries) {
    return absl::InvalidArgumentError(absl::StrCat("the limit is ", kMostEntries, " patterns"));
  }
  names_ += name;
  for (const char letter : letters) letters_ += kSetLetters[IupacSet(letter)];
  patterns_.push_back({.name_end = names_.size(), .letters_end = letters_.size()});
  return absl::OkStatus();
}

absl::Status DictionaryWriter::Write(const std::filesystem::path& path, bool sync) const {
  const absl::StatusOr<SeedTables> tables = MakeSeedTables(patterns_, letters_, k_);
  if (!tables.ok()) return tables.status();
  const XXH128_hash_t hash = XXH3_128bits_withSeed(
      letters_.data(), letters_.size(),
      XXH3_64bits_withSeed(patterns_.data(), std::span(patterns_).size_bytes(),
                           XXH3_64bits(names_.data(), names_.size())));
  const std::array summary = {DictionarySummary{
      .k = static_cast<uint32_t>(k_), .reserved = 0, .fingerprint = {hash.high64, hash.low64}}};

  const auto bytes = [](const auto& array) { return std::as_bytes(std::span(array)); };
  const std::vector<std::pair<Tag, std::span<const std::byte>>> sections = {
      {kSummaryTag, bytes(summary)},       {kPatternsTag, bytes(patterns_)},
      {kPatternNamesTag, bytes(names_)},   {kLettersTag, bytes(letters_)},
      {kTablesTag, bytes(tables->tables)}, {kBucketsTag, bytes(tables->buckets)},
      {kSeedsTag, bytes(tables->seeds)}};
  std::vector<SectionPlan> plan;
  plan.reserve(sections.size());
  for (const auto& [tag, content] : sections) plan.push_back({{tag}, content.size()});
  absl::StatusOr<ContainerWriter> writer = ContainerWriter::Create(path, kDictionaryFile, plan);
  if (!writer.ok()) return writer.status();
  for (const auto& [tag, content] : sections) writer->Append({tag}, content);
  return writer->Commit(sync);
}

}  // namespace nearseq
