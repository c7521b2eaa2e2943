#include "engine/dictionary/dictionary.h"

#include <algorithm>
#include <limits>
#include <utility>

#include "absl/strings/str_cat.h"
#include "engine/dna/letters.h"
#include "engine/search/options.h"

namespace nearseq {

absl::StatusOr<std::unique_ptr<const Dictionary>> Dictionary::Open(
    const std::filesystem::path& path, OpenOptions options) {
  absl::StatusOr<Container> file = Container::Open(path, kDictionaryFile, options.verify);
  if (!file.ok()) return file.status();
  std::unique_ptr<Dictionary> dictionary(new Dictionary(*std::move(file)));
  if (absl::Status status = dictionary->Load(); !status.ok()) return status;
  return dictionary;
}

PatternInfo Dictionary::pattern(size_t index) const {
  const PatternRecord begin = index == 0 ? PatternRecord{} : patterns_[index - 1];
  const PatternRecord end = patterns_[index];
  return {.name = {names_.data() + begin.name_end, end.name_end - begin.name_end},
          .letters = {letters_.data() + begin.letters_end, end.letters_end - begin.letters_end}};
}

std::string Dictionary::fingerprint() const {
  const auto [high, low] = summary_.front().fingerprint;
  return absl::StrCat(absl::Hex(high, absl::kZeroPad16), absl::Hex(low, absl::kZeroPad16));
}

// All that a lookup indexes an array with is checked, so that no file can make it crash.
absl::Status Dictionary::Load() {
  absl::Status status = container_.Get({kSummaryTag}, summary_);
  status.Update(container_.Get({kPatternsTag}, patterns_));
  status.Update(container_.Get({kPatternNamesTag}, names_));
  status.Update(container_.Get({kLettersTag}, letters_));
  status.Update(container_.Get({kTablesTag}, tables_));
  status.Update(container_.Get({kBucketsTag}, buckets_));
  status.Update(container_.Get({kSeedsTag}, seeds_));
  if (!status.ok()) return status;
  if (summary_.size() != 1 || summary_.front().k > kMaxErrors) {
    return container_.Damaged("its summary is not valid");
  }
  if (!CheckPatterns()) return container_.Damaged("its patterns are not valid");
  if (!CheckSeeds()) return container_.Damaged("its seeds do not fit its patterns");
  return absl::OkStatus();
}

bool Dictionary::CheckPatterns() const {
  PatternRecord last{};
  for (const PatternRecord& record : patterns_) {
    const uint64_t length = record.letters_end - last.letters_end;
    if (record.name_end < last.name_end || length > kMaxQueryLength ||
        std::cmp_less_equal(length, k())) {
      return false;
    }
    last = record;
  }
  return last.name_end == names_.size() && last.letters_end == letters_.size() &&
         std::ranges::all_of(letters_, [](char letter) { return IupacSet(letter) != 0; });
}

bool Dictionary::CheckSeeds() const {
  if (buckets_.empty() || buckets_.back() != seeds_.size() || !std::ranges::is_sorted(buckets_)) {
    return false;
  }
  uint64_t next_bucket = 0;
  for (const SeedTable& table : tables_) {
    if (table.part_length > kMaxPartLength || table.stride == 0 ||
        std::cmp_greater(table.stride, k() + 1) || table.bucket_bits == 0 ||
        table.bucket_bits > kMaxBucketBits || table.first_bucket != next_bucket) {
      return false;
    }
    next_bucket += uint64_t{1} << table.bucket_bits;
    if (next_bucket >= buckets_.size()) return false;
    const auto fits = [&](const Seed& seed) {
      return seed.pattern < patterns_.size() &&
             seed.offset + (table.stride + 1) * table.part_length <=
                 pattern(seed.pattern).letters.size();
    };
    const uint32_t first = buckets_[table.first_bucket];
    if (!std::ranges::all_of(seeds_.subspan(first, buckets_[next_bucket] - first), fits)) {
      return false;
    }
  }
  return next_bucket + 1 == buckets_.size() && next_bucket <= std::numeric_limits<uint32_t>::max();
}

}  // namespace nearseq
