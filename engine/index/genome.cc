#include "engine/index/genome.h"

#include <xxhash.h>

#include <algorithm>
#include <functional>
#include <utility>

#include "absl/strings/str_cat.h"

namespace nearseq {
namespace {

// Far enough below 2^64 that no sum of offsets overflows.
constexpr uint64_t kMaxTotalLength = uint64_t{1} << 62;

absl::StatusOr<PackedText::Arrays> ReadText(const Container& file) {
  PackedText::Arrays arrays;
  absl::Status status = file.Get({kTextTag}, arrays.planes);
  status.Update(file.Get({kSegmentsTag}, arrays.segments));
  status.Update(file.Get({kUnknownTag}, arrays.unknown_runs));
  if (!status.ok()) return status;
  if (!PackedText::IsWellFormed(arrays)) return file.Damaged("its text does not fit its segments");
  return arrays;
}

bool IsWellFormed(const ShardRecord& shard) {
  return shard.text_begin <= shard.text_end && shard.rows <= kMaxShardRows &&
         shard.lead < shard.rows &&
         shard.rows - shard.lead - 1 == shard.text_end - shard.text_begin &&
         shard.sample_step > 0 && shard.kmer_length > 0 && shard.kmer_length <= kMaxKmerLength;
}

bool CoverText(std::span<const ShardRecord> shards, const PackedText& text) {
  const auto breaks = [](const ShardRecord& a, const ShardRecord& b) {
    return b.text_begin <= a.text_begin || b.text_begin > a.text_end || b.text_end <= a.text_end ||
           a.sample_step != b.sample_step || a.kmer_length != b.kmer_length;
  };
  return !shards.empty() && shards.front().text_begin == PackedText::begin() &&
         shards.back().text_end == text.end() &&
         std::ranges::adjacent_find(shards, breaks) == shards.end();
}

absl::StatusOr<FmIndex> ReadShard(const Container& file, uint32_t number,
                                  const ShardRecord& shard) {
  const auto damaged = [&](const char* cause) {
    return file.Damaged(absl::StrCat("shard ", number, cause));
  };
  if (!IsWellFormed(shard)) return damaged(" has impossible sizes");
  FmIndex index{};
  index.text_begin = shard.text_begin;
  index.text_end = shard.text_end;
  index.lead = shard.lead;
  index.rows = shard.rows;
  index.sample_step = shard.sample_step;
  index.kmer_length = static_cast<int>(shard.kmer_length);
  absl::Status status = file.Get({kForwardTag, number}, index.forward);
  status.Update(file.Get({kReverseTag, number}, index.reverse));
  status.Update(file.Get({kSamplesTag, number}, index.samples));
  status.Update(file.Get({kKmersTag, number}, index.kmers));
  if (!status.ok()) return status;
  if (index.forward.size() != LineCount(shard) || index.reverse.size() != LineCount(shard) ||
      index.samples.size() != SampleCount(shard) || index.kmers.size() != KmerEntryCount(shard)) {
    return damaged(" has a section of the wrong size");
  }
  const std::array<Row, 4> counts = Ranks(index.forward.data(), index.rows);
  if (counts != Ranks(index.reverse.data(), index.rows) || std::ranges::max(counts) > index.rows ||
      index.kmers.back().forward != index.rows) {
    return damaged(" has sections that disagree");
  }
  index.first_row = {0, counts[0], counts[0] + counts[1], index.rows - counts[3]};
  return index;
}

std::string Fingerprint(std::span<const SequenceRecord> sequences, std::span<const char> names) {
  const XXH128_hash_t hash = XXH3_128bits_withSeed(sequences.data(), sequences.size_bytes(),
                                                   XXH3_64bits(names.data(), names.size()));
  return absl::StrCat(absl::Hex(hash.high64, absl::kZeroPad16),
                      absl::Hex(hash.low64, absl::kZeroPad16));
}

}  // namespace

absl::StatusOr<std::unique_ptr<const Genome>> Genome::Open(const std::filesystem::path& path,
                                                           OpenOptions options) {
  absl::StatusOr<Container> file = Container::Open(path, kGenomeFile, options.verify);
  if (!file.ok()) return file.status();
  const absl::StatusOr<PackedText::Arrays> text = ReadText(*file);
  if (!text.ok()) return text.status();
  std::unique_ptr<Genome> genome(new Genome(*std::move(file), *text));
  if (absl::Status status = genome->ReadSequences(); !status.ok()) return status;
  if (absl::Status status = genome->ReadShards(); !status.ok()) return status;
  return genome;
}

Genome::Genome(Container file, const PackedText::Arrays& text)
    : file_(std::move(file)), text_(text) {}

SequenceInfo Genome::sequence(size_t index) const {
  const SequenceRecord& record = sequences_[index];
  const uint64_t name_begin = index == 0 ? 0 : sequences_[index - 1].name_end;
  return {.name = {names_.data() + name_begin, record.name_end - name_begin},
          .length = record.length,
          .md5 = record.md5};
}

std::optional<size_t> Genome::FindSequence(std::string_view name) const {
  const auto name_of = [this](uint64_t index) { return sequence(index).name; };
  const auto found = std::ranges::lower_bound(name_order_, name, {}, name_of);
  if (found == name_order_.end() || name_of(*found) != name) return std::nullopt;
  return *found;
}

absl::Status Genome::ReadSequences() {
  absl::Status status = file_.Get({kSequencesTag}, sequences_);
  status.Update(file_.Get({kNamesTag}, names_));
  status.Update(file_.Get({kNameOrderTag}, name_order_));
  if (!status.ok()) return status;
  if (!std::ranges::is_sorted(sequences_, {}, &SequenceRecord::name_end) ||
      (sequences_.empty() ? 0 : sequences_.back().name_end) != names_.size() ||
      name_order_.size() != sequences_.size() ||
      std::ranges::any_of(name_order_, [&](uint64_t i) { return i >= sequences_.size(); })) {
    return file_.Damaged("its names do not fit its sequences");
  }
  const auto name_of = [this](uint64_t index) { return sequence(index).name; };
  if (std::ranges::adjacent_find(name_order_, std::greater_equal(), name_of) != name_order_.end()) {
    return file_.Damaged("its names are not unique and in order");
  }
  for (const Segment& segment : text_.arrays().segments) {
    if (segment.sequence >= sequences_.size() ||
        segment.offset > sequences_[segment.sequence].length ||
        segment.end - segment.begin > sequences_[segment.sequence].length - segment.offset) {
      return file_.Damaged("its segments do not fit its sequences");
    }
  }
  for (const SequenceRecord& record : sequences_) {
    if (record.length > kMaxTotalLength - total_length_) {
      return file_.Damaged("its sequences are impossibly long");
    }
    total_length_ += record.length;
  }
  fingerprint_ = Fingerprint(sequences_, names_);
  return absl::OkStatus();
}

absl::Status Genome::ReadShards() {
  std::span<const ShardRecord> records;
  if (absl::Status status = file_.Get({kShardsTag}, records); !status.ok()) return status;
  if (!CoverText(records, text_)) return file_.Damaged("its shards do not cover its text");
  for (const ShardRecord& record : records) {
    const absl::StatusOr<FmIndex> shard =
        ReadShard(file_, static_cast<uint32_t>(shards_.size()), record);
    if (!shard.ok()) return shard.status();
    shards_.push_back(*shard);
  }
  return absl::OkStatus();
}

}  // namespace nearseq
