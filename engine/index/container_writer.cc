#include "engine/index/container_writer.h"

#include <xxhash.h>

#include <cstring>
#include <utility>

#include "engine/index/container.h"
#include "engine/index/mapped_file.h"

namespace nearseq {
namespace {

uint64_t SectionOffset(uint64_t earliest, uint64_t size) {
  const uint64_t alignment = size >= kHugePageSize ? kHugePageSize : SectionEntry::kAlignment;
  return (earliest + alignment - 1) / alignment * alignment;
}

absl::Status NotAsPlanned(const SectionId& id) {
  return absl::InternalError("section " + SectionName(id) + " was not written as planned");
}

}  // namespace

void ContainerWriter::FreeHash::operator()(XXH3_state_s* state) const { XXH3_freeState(state); }

absl::StatusOr<ContainerWriter> ContainerWriter::Create(const std::filesystem::path& path,
                                                        const FileType& type,
                                                        std::span<const SectionPlan> sections) {
  ContainerWriter writer;
  uint64_t end = sizeof(ContainerHeader) + sections.size() * sizeof(SectionEntry);
  for (const SectionPlan& plan : sections) {
    Filling filling{.entry = writer.table_.size(), .written = 0, .hash = {}};
    filling.hash.reset(XXH3_createState());
    if (XXH3_64bits_reset(filling.hash.get()) != XXH_OK) {
      return absl::ResourceExhaustedError("out of memory");
    }
    if (!writer.fillings_.emplace(plan.id, std::move(filling)).second) return NotAsPlanned(plan.id);
    const uint64_t offset = SectionOffset(end, plan.size);
    writer.table_.push_back(
        {.id = plan.id, .flags = plan.flags, .offset = offset, .size = plan.size, .checksum = 0});
    end = offset + plan.size;
  }
  writer.header_ = {.magic = type.magic,
                    .checksum = 0,
                    .version = type.version,
                    .section_count = static_cast<uint32_t>(sections.size()),
                    .file_size = end};
  absl::StatusOr<std::unique_ptr<AtomicFile>> file = AtomicFile::Create(path, end);
  if (!file.ok()) return file.status();
  writer.file_ = *std::move(file);
  return writer;
}

void ContainerWriter::AppendBytes(const SectionId& id, std::span<const std::byte> bytes) {
  if (!status_.ok()) return;
  const auto found = fillings_.find(id);
  if (found == fillings_.end() ||
      bytes.size() > table_[found->second.entry].size - found->second.written) {
    status_ = NotAsPlanned(id);
    return;
  }
  Filling& filling = found->second;
  XXH3_64bits_update(filling.hash.get(), bytes.data(), bytes.size());
  status_ = file_->Write(table_[filling.entry].offset + filling.written, bytes);
  filling.written += bytes.size();
}

absl::Status ContainerWriter::Commit(bool sync) {
  if (!status_.ok()) return status_;
  for (const auto& [id, filling] : fillings_) {
    if (filling.written != table_[filling.entry].size) return NotAsPlanned(id);
    table_[filling.entry].checksum = XXH3_64bits_digest(filling.hash.get());
  }
  const auto table = std::as_bytes(std::span(table_));
  std::vector<std::byte> front(sizeof(header_) + table.size());
  std::memcpy(front.data(), &header_, sizeof(header_));
  std::ranges::copy(table, front.begin() + sizeof(header_));
  const auto covered = std::span(front).subspan(offsetof(ContainerHeader, version));
  header_.checksum = XXH3_64bits(covered.data(), covered.size());
  std::memcpy(front.data(), &header_, sizeof(header_));
  if (absl::Status status = file_->Write(0, front); !status.ok()) return status;
  return file_->Commit(sync);
}

}  // namespace nearseq
