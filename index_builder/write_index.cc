#include "index_builder/write_index.h"

#include <divsufsort.h>

#include <span>
#include <vector>

#include "absl/status/statusor.h"
#include "engine/index/container_writer.h"
#include "engine/index/genome_format.h"
#include "index_builder/circle.h"
#include "index_builder/kmer_table.h"
#include "index_builder/shard_plan.h"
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

void WriteTransform(const Circle& circle, TransformWriter writer) {
  std::vector<uint8_t> letters(circle.size());
  for (uint64_t place = 0; place < letters.size(); ++place)
    letters[place] = circle.Word(place) >> 62;
  std::vector<int32_t> places(circle.size());
  divsufsort(letters.data(), places.data(), static_cast<int32_t>(places.size()));
  for (const uint64_t place : places) writer.Add(std::array{circle.Before(place) << 32 | place});
  writer.Finish();
}

}  // namespace

absl::Status WriteIndex(SequenceSet& sequences, const BuildOptions& options,
                        const std::filesystem::path& path) {
  const PackedText text(sequences.Text());
  const absl::StatusOr<std::vector<ShardRecord>> shards = PlanShards(text, options);
  if (!shards.ok()) return shards.status();
  absl::StatusOr<ContainerWriter> file = StartFile(sequences, text, *shards, path);
  if (!file.ok()) return file.status();
  for (uint32_t number = 0; number < shards->size(); ++number) {
    const ShardRecord& shard = (*shards)[number];
    for (const Direction direction : {Direction::kForward, Direction::kReverse}) {
      const Circle circle(text, shard, direction);
      if (direction == Direction::kForward) {
        file->Append({kKmersTag, number}, MakeKmerTable(circle, shard.kmer_length));
      }
      WriteTransform(circle, TransformWriter(*file, number, direction, shard.sample_step));
    }
  }
  return file->Commit(options.sync);
}

}  // namespace nearseq
