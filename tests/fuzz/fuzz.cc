#include "tests/fuzz/fuzz.h"

#include <sys/mman.h>
#include <unistd.h>
#include <xxhash.h>

#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <string>
#include <utility>

#include "engine/index/container_format.h"

namespace nearseq::fuzz {

void Require(bool holds, const char* promise) {
  if (holds) return;
  std::fprintf(stderr, "broken promise: %s\n", promise);
  std::abort();
}

std::filesystem::path AsFile(std::string_view bytes) {
  static const int descriptor = memfd_create("input", 0);
  Require(ftruncate(descriptor, static_cast<off_t>(bytes.size())) == 0 &&
              std::cmp_equal(pwrite(descriptor, bytes.data(), bytes.size(), 0), bytes.size()),
          "the input can be written");
  return "/proc/self/fd/" + std::to_string(descriptor);
}

std::filesystem::path AsSealedFile(std::string_view bytes) {
  ContainerHeader header{};
  if (bytes.size() < sizeof(header)) return AsFile(bytes);
  std::memcpy(&header, bytes.data(), sizeof(header));
  const size_t table_end = sizeof(header) + size_t{header.section_count} * sizeof(SectionEntry);
  if (table_end > bytes.size()) return AsFile(bytes);

  std::string sealed(bytes);
  for (size_t at = sizeof(header); at < table_end; at += sizeof(SectionEntry)) {
    SectionEntry entry{};
    std::memcpy(&entry, &sealed[at], sizeof(entry));
    if (entry.offset > bytes.size()) continue;
    const std::string_view section = bytes.substr(entry.offset, entry.size);
    entry.checksum = XXH3_64bits(section.data(), section.size());
    std::memcpy(&sealed[at], &entry, sizeof(entry));
  }
  header.file_size = bytes.size();
  std::memcpy(sealed.data(), &header, sizeof(header));
  constexpr size_t kSummed = offsetof(ContainerHeader, version);
  header.checksum = XXH3_64bits(&sealed[kSummed], table_end - kSummed);
  std::memcpy(sealed.data(), &header, sizeof(header));
  return AsFile(sealed);
}

}  // namespace nearseq::fuzz

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  nearseq::fuzz::Try({reinterpret_cast<const char*>(data), size});
  return 0;
}
