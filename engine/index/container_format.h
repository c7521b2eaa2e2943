// The frame of every nearseq file: a header, a table of sections, and the sections, each with a
// checksum. docs/index-format.md describes it.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <compare>
#include <cstdint>
#include <span>
#include <string_view>

namespace nearseq {

static_assert(std::endian::native == std::endian::little, "Files are used in place.");

// Up to eight letters, filled with zeros.
using Tag = std::array<char, 8>;

constexpr Tag MakeTag(std::string_view letters) {
  Tag tag{};
  std::ranges::copy(letters, tag.begin());
  return tag;
}

// One kind of file.
struct FileType {
  Tag magic;
  uint32_t version;            // The one that is written, and the newest that is read.
  const char* noun;            // For messages: "genome index".
  std::span<const Tag> known;  // The sections that this program understands.
};

struct ContainerHeader {
  Tag magic;
  uint64_t checksum;  // Of the rest of the header and the table that follows it.
  uint32_t version;
  uint32_t section_count;
  uint64_t file_size;
};
static_assert(sizeof(ContainerHeader) == 32);

struct SectionId {
  Tag tag;
  uint32_t number = 0;  // Tells sections of one tag apart.

  friend bool operator==(const SectionId&, const SectionId&) = default;
  friend std::strong_ordering operator<=>(const SectionId&, const SectionId&) = default;
};

struct SectionEntry {
  // A reader that does not know the tag skips the section; without this flag it refuses the file.
  static constexpr uint32_t kOptional = 1;

  // Every offset is a multiple of this.
  static constexpr uint64_t kAlignment = 64;

  SectionId id;
  uint32_t flags;
  uint64_t offset;
  uint64_t size;
  uint64_t checksum;
};
static_assert(sizeof(SectionEntry) == 40);

}  // namespace nearseq
