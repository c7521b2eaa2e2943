#include "index_builder/write_index.h"

#include <algorithm>
#include <array>
#include <span>
#include <vector>

#include "absl/status/statusor.h"
#include "engine/index/container_writer.h"
#include "engine/index/genome_format.h"
#include "index_builder/circle.h"
#include "index_builder/kmer_table.h"
#include "index_builder/memory_budget.h"
#include "index_builder/shard_plan.h"
#include "index_builder/suffix_sorter.h"
#include "index_builder/transform_writer.h"

namespace nearseq {
namespace {

struct ReadySection {
  Tag tag;
  std::span<const std::byte> bytes;
};

template <typename Array>
ReadySection Ready(const Tag& tag, const Array& array) {
  return {.tag = tag, .bytes = std::as_bytes(std::span(array))};
}

// Lays out the whole file and writes the sections that need no sorting.
absl::StatusOr<ContainerWriter> StartFile(const SequenceSet& sequences, const PackedText& text,
                                          std::span<const ShardRecord> shards,
                                          const std::filesystem::path& path) {
  const std::vector<uint64_t> name_order = sequences.NameOrder();
  const std::array ready = {Ready(kShardsTag, shards),
                            Ready(kSequencesTag, sequences.records()),
                            Ready(kNamesTag, sequences.names()),
                            Ready(kNameOrderTag, name_order),
                            Ready(kSegmentsTag, text.arrays().segments),
                            Ready(kUnknownTag, text.arrays().unknown_runs),
                            Ready(kTextTag, text.arrays().planes)};
  std::vector<SectionPlan> plan;
  plan.reserve(ready.size() + 4 * shards.size());
  for (const ReadySection& section : ready) plan.push_back({{section.tag}, section.bytes.size()});
  for (uint32_t number = 0; number < shards.size(); ++number) {
    const ShardRecord& shard = shards[number];
    plan.push_back({{kForwardTag, number}, LineCount(shard) * sizeof(RankLine)});
    plan.push_back({{kReverseTag, number}, LineCount(shard) * sizeof(RankLine)});
    plan.push_back({{kSamplesTag, number}, SampleCount(shard) * sizeof(uint32_t)});
    plan.push_back({{kKmersTag, number}, KmerEntryCount(shard) * sizeof(KmerEntry)});
  }
  absl::StatusOr<ContainerWriter> file = ContainerWriter::Create(path, kGenomeFile, plan);
  if (!file.ok()) return file;
  for (const ReadySection& section : ready) file->Append({section.tag}, section.bytes);
  return file;
}

uint64_t CircleBytes(uint64_t rows) { return rows / 4; }

uint64_t LeastBytes(std::span<const ShardRecord> shards, size_t threads) {
  uint64_t bytes = 0;
  for (const ShardRecord& shard : shards) {
    const uint64_t table = KmerEntryCount(shard) * sizeof(KmerEntry);
    const uint64_t sorting = LeastSortingBytes(shard.rows, threads);
    bytes = std::max(bytes, CircleBytes(shard.rows) + std::max(table, sorting));
  }
  return bytes;
}

absl::Status WriteShards(const PackedText& text, std::span<const ShardRecord> shards,
                         size_t threads, const MemoryBudget& budget, const BuildProgress& progress,
                         ContainerWriter& file) {
  uint64_t done = 0;
  uint64_t total = 0;
  for (const ShardRecord& shard : shards) total += 2 * uint64_t{shard.rows};
  if (progress) progress(done, total);
  for (uint32_t number = 0; number < shards.size(); ++number) {
    const ShardRecord& shard = shards[number];
    for (const Direction direction : {Direction::kForward, Direction::kReverse}) {
      const Circle circle(text, shard, direction);
      TransformWriter writer(file, number, direction, shard.sample_step);
      const auto write = [&](std::span<const Suffix> rows) {
        writer.Add(rows);
        done += rows.size();
        if (progress) progress(done, total);
        return file.status();
      };
      absl::Status status =
          SortSuffixes(circle, threads, budget.Without(CircleBytes(shard.rows)), write);
      if (!status.ok()) return status;
      writer.Finish();
      if (direction == Direction::kForward) {
        file.Append({kKmersTag, number}, MakeKmerTable(circle, shard.kmer_length));
      }
    }
  }
  return absl::OkStatus();
}

}  // namespace

BuildNeeds LeastNeeds(SequenceSet& sequences, const BuildOptions& options) {
  constexpr uint64_t kFiller = 2 * PackedText::kMargin + 64;
  const uint64_t letters =
      std::max<uint64_t>(64 * sequences.Text().planes.size(), kFiller) - kFiller;
  // More letters may cut the text into shards, but none of less than half the largest size.
  const uint64_t rows = std::min(letters, std::min(options.max_shard_letters, kMaxShardRows) / 2);
  const uint64_t sorting =
      CircleBytes(rows) + LeastSortingBytes(rows, std::max(options.threads, 1));
  const uint64_t held = sequences.Bytes();
  return {.memory = MemoryBudget::kProgramBytes + held + std::max(sorting, held),
          .disk = letters / 64 * sizeof(Planes) +
                  2 * (letters / RankLine::kRows) * sizeof(RankLine) +
                  letters / std::max(options.sample_step, 1U) * sizeof(uint32_t)};
}

absl::Status WriteIndex(SequenceSet& sequences, const BuildOptions& options,
                        const std::filesystem::path& path, const BuildProgress& progress) {
  const PackedText text(sequences.Text());
  const absl::StatusOr<std::vector<ShardRecord>> shards = PlanShards(text, options);
  if (!shards.ok()) return shards.status();
  const size_t threads = std::max(options.threads, 1);
  const MemoryBudget budget = MemoryBudget(options.memory).Without(sequences.Bytes());
  absl::Status status = budget.Check(std::max(LeastBytes(*shards, threads), sequences.Bytes()));
  if (!status.ok()) return status;
  absl::StatusOr<ContainerWriter> file = StartFile(sequences, text, *shards, path);
  if (!file.ok()) return file.status();
  status = WriteShards(text, *shards, threads, budget, progress, *file);
  return status.ok() ? file->Commit(options.sync) : status;
}

}  // namespace nearseq
