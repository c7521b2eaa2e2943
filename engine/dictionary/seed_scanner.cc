#include "engine/dictionary/seed_scanner.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdlib>
#include <optional>
#include <span>
#include <utility>

#include "engine/dna/letters.h"

namespace nearseq {

void SeedScanner::Scan(uint64_t begin, std::vector<PatternCandidate>& found) {
  const uint64_t reach = (options_.k + 2) * kMaxPartLength + options_.k;
  begin_ = begin;
  bases_.resize(std::min(kBlock + reach, text_.end() - begin));
  Planes planes{};
  for (size_t i = 0; i < bases_.size(); ++i) {
    if (i % 64 == 0) planes = text_.Load(begin + i);
    bases_[i] = (planes.low >> i % 64 & 1) | (planes.high >> i % 64 & 1) << 1;
  }

  std::optional<uint32_t> numbered_length;
  for (const SeedTable& table : dictionary_.tables()) {
    if (std::cmp_greater(table.stride, options_.k + 1)) continue;
    if (numbered_length != table.part_length) NumberParts(table.part_length);
    numbered_length = table.part_length;
    // Each part between the two has one error, which can move the second by a letter.
    const uint32_t slack = options_.distance == Distance::kEdit ? table.stride - 1 : 0;
    const uint32_t even = table.stride * table.part_length;
    for (uint32_t distance = even - std::min(slack, even); distance <= even + slack; ++distance) {
      if (options_.strands != Strands::kMinus) ScanPairs(table, distance, false, found);
      if (options_.strands != Strands::kPlus) ScanPairs(table, distance, true, found);
    }
  }
}

void SeedScanner::NumberParts(uint32_t length) {
  const size_t count = bases_.size() + 1 - std::min<size_t>(length, bases_.size() + 1);
  plus_.assign(count, 0);
  minus_.assign(count, 0);
  if (length == 0) return;
  const uint32_t mask = ~uint32_t{0} >> (32 - 2 * length);
  uint32_t plus = 0;
  uint32_t minus = 0;
  for (size_t i = 0; i < bases_.size(); ++i) {
    plus = (plus << 2 | bases_[i]) & mask;
    minus = minus >> 2 | (3U - bases_[i]) << (2 * length - 2);
    if (i + 1 < length) continue;
    plus_[i + 1 - length] = plus;
    minus_[i + 1 - length] = minus;
  }
}

// Most buckets are empty, and which is a matter of chance. So the first loop sorts them out
// without a branch, which also lets its loads overlap.
void SeedScanner::ScanPairs(const SeedTable& table, uint32_t distance, bool minus,
                            std::vector<PatternCandidate>& found) {
  if (plus_.size() <= distance) return;
  const uint32_t* first = minus ? minus_.data() + distance : plus_.data();
  const uint32_t* second = minus ? minus_.data() : plus_.data() + distance;
  const std::span<const uint32_t> buckets = dictionary_.buckets();
  const auto places = static_cast<uint32_t>(std::min(kBlock, plus_.size() - distance));
  size_t count = 0;
  for (uint32_t place = 0; place < places; ++place) {
    const uint64_t hash = HashParts(first[place], second[place]);
    const uint32_t bucket = BucketOf(table, hash);
    probes_[count] = {.hash = hash, .place = place};
    count += buckets[bucket] != buckets[bucket + 1] ? 1 : 0;
  }

  const uint32_t seed_length = (table.stride + 1) * table.part_length;
  const bool has_middle = table.stride > 1 && table.part_length > 1;
  for (const auto [hash, place] : std::span(probes_).first(count)) {
    const uint32_t bucket = BucketOf(table, hash);
    for (uint32_t index = buckets[bucket]; index < buckets[bucket + 1]; ++index) {
      const Seed& seed = dictionary_.seeds()[index];
      // For fewer errors than the dictionary's, the lemma holds for the first k + 2 parts.
      if (seed.check_bits != CheckBitsOf(table, hash) || seed.last_part > options_.k + 1) continue;
      const std::string_view pattern = dictionary_.pattern(seed.pattern).letters;
      if (has_middle &&
          !NextPartFits(pattern.substr(seed.offset, seed_length), table, distance, minus, place))
        continue;
      const size_t letters_before =
          minus ? pattern.size() - seed.offset - seed_length : seed.offset;
      found.push_back(
          {seed.pattern, Candidate(static_cast<int64_t>(begin_ + place - letters_before), minus)});
    }
  }
}

// Whether the part after the left one, in the text's direction, can have the one error that the
// lemma gives it, and leave the other parts between a shift that they can make up. Most chance
// seeds fail this.
bool SeedScanner::NextPartFits(std::string_view seed, const SeedTable& table, uint32_t distance,
                               bool minus, uint32_t place) const {
  const uint32_t length = table.part_length;
  const uint8_t* before = bases_.data() + place + length - 1;
  const int flip = minus ? 3 : 0;
  std::array<uint32_t, 3> misses{};  // Of each letter, with the text shifted by -1, 0 and 1.
  for (uint32_t i = 0; i < length; ++i) {
    const uint32_t others = ~IupacSet(seed[minus ? seed.size() - 1 - length - i : length + i]);
    misses[0] |= (others >> (before[i] ^ flip) & 1) << i;
    misses[1] |= (others >> (before[i + 1] ^ flip) & 1) << i;
    misses[2] |= (others >> (before[i + 2] ^ flip) & 1) << i;
  }
  const int error = std::countr_zero(misses[1] | 1U << length);
  const auto shift = static_cast<int>(distance - table.stride * length);
  const auto spare = static_cast<int>(table.stride - 2);
  return (std::abs(shift) <= spare && misses[1] >> (error + 1) == 0) ||
         (std::abs(shift + 1) <= spare && misses[0] >> (error + 1) == 0) ||
         (std::abs(shift - 1) <= spare && misses[2] >> error == 0);
}

}  // namespace nearseq
