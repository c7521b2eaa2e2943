#include "engine/index/container.h"

#include <xxhash.h>

#include <algorithm>
#include <cstring>
#include <utility>

#include "absl/strings/escaping.h"
#include "absl/strings/str_cat.h"

namespace nearseq {
namespace {

uint64_t Checksum(std::span<const std::byte> bytes) {
  return XXH3_64bits(bytes.data(), bytes.size());
}

bool AllZero(std::span<const std::byte> bytes) {
  return std::ranges::all_of(bytes, [](std::byte byte) { return byte == std::byte{0}; });
}

}  // namespace

std::string SectionName(const SectionId& id) {
  std::string name = absl::CEscape({id.tag.data(), strnlen(id.tag.data(), id.tag.size())});
  if (id.number != 0) absl::StrAppend(&name, ".", id.number);
  return name;
}

absl::StatusOr<Container> Container::Open(const std::filesystem::path& path, const FileType& type,
                                          bool verify) {
  absl::StatusOr<MappedFile> file = MappedFile::Open(path, /*load=*/verify);
  if (!file.ok()) return file.status();
  Container container(path.string(), *std::move(file));
  absl::Status status = container.ReadHeader(type);
  if (status.ok()) status = container.ReadTable(type);
  if (status.ok() && verify) status = container.VerifySections();
  if (!status.ok()) return status;
  return container;
}

Container::Container(std::string name, MappedFile file)
    : name_(std::move(name)), file_(std::move(file)) {}

absl::Status Container::Damaged(const std::string& cause) const {
  return absl::DataLossError(absl::StrCat(name_, ": the file is damaged: ", cause));
}

uint64_t Container::TableEnd() const {
  return sizeof(ContainerHeader) + uint64_t{header_.section_count} * sizeof(SectionEntry);
}

absl::Status Container::ReadHeader(const FileType& type) {
  const std::span<const std::byte> bytes = file_.bytes();
  if (bytes.empty()) return absl::DataLossError(absl::StrCat(name_, ": the file is empty"));
  if (std::memcmp(bytes.data(), type.magic.data(), std::min(bytes.size(), sizeof(Tag))) != 0) {
    return absl::InvalidArgumentError(
        absl::StrCat(name_, ": not a nearseq ", type.noun, "; nearseq-index makes one"));
  }
  if (bytes.size() < sizeof(header_)) return Damaged("it is cut short in its header");
  std::memcpy(&header_, bytes.data(), sizeof(header_));
  if (TableEnd() > bytes.size()) return Damaged("it is cut short in its table of sections");
  if (Checksum(bytes.first(TableEnd()).subspan(offsetof(ContainerHeader, version))) !=
      header_.checksum) {
    return Damaged("its header does not match its checksum");
  }
  if (header_.version == 0 || header_.version > type.version) {
    return absl::FailedPreconditionError(
        absl::StrCat(name_, ": format version ", header_.version,
                     " needs a newer nearseq; this one reads up to version ", type.version));
  }
  if (bytes.size() != header_.file_size) {
    return Damaged(absl::StrCat(bytes.size() < header_.file_size ? "it is cut short" : "it grew",
                                " to ", bytes.size(), " bytes from ", header_.file_size));
  }
  return absl::OkStatus();
}

absl::Status Container::ReadTable(const FileType& type) {
  const std::span<const std::byte> bytes = file_.bytes();
  sections_ = {reinterpret_cast<const SectionEntry*>(bytes.data() + sizeof(header_)),
               header_.section_count};
  uint64_t end = TableEnd();
  for (const SectionEntry& section : sections_) {
    if (section.offset < end || section.offset % SectionEntry::kAlignment != 0 ||
        section.offset > bytes.size() || section.size > bytes.size() - section.offset) {
      return Damaged(absl::StrCat("section ", SectionName(section.id), " is out of place"));
    }
    end = section.offset + section.size;
    if (!contents_.emplace(section.id, bytes.subspan(section.offset, section.size)).second) {
      return Damaged(absl::StrCat("section ", SectionName(section.id), " is there twice"));
    }
    if ((section.flags & SectionEntry::kOptional) == 0 &&
        std::ranges::find(type.known, section.id.tag) == type.known.end()) {
      return absl::FailedPreconditionError(
          absl::StrCat(name_, ": section ", SectionName(section.id), " needs a newer nearseq"));
    }
  }
  if (end != bytes.size()) return Damaged("there are bytes after its last section");
  return absl::OkStatus();
}

absl::Status Container::VerifySections() const {
  uint64_t end = TableEnd();
  for (const SectionEntry& section : sections_) {
    if (!AllZero(file_.bytes().first(section.offset).subspan(end))) {
      return Damaged(
          absl::StrCat("the padding before section ", SectionName(section.id), " is not zero"));
    }
    if (Checksum(file_.bytes().subspan(section.offset, section.size)) != section.checksum) {
      return Damaged(
          absl::StrCat("section ", SectionName(section.id), " does not match its checksum"));
    }
    end = section.offset + section.size;
  }
  return absl::OkStatus();
}

absl::StatusOr<std::span<const std::byte>> Container::Find(const SectionId& id,
                                                           size_t element_size) const {
  const auto found = contents_.find(id);
  if (found == contents_.end()) {
    return Damaged(absl::StrCat("section ", SectionName(id), " is missing"));
  }
  if (found->second.size() % element_size != 0) {
    return Damaged(absl::StrCat("section ", SectionName(id), " has the wrong size"));
  }
  return found->second;
}

}  // namespace nearseq
