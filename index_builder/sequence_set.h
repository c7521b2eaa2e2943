#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "engine/dna/packed_text.h"
#include "engine/dna/text_packer.h"
#include "engine/index/genome_format.h"

struct evp_md_ctx_st;

namespace nearseq {

// The sequences of a genome on their way into an index: packed letters, names, lengths and MD5s.
// Not thread-safe.
class SequenceSet {
 public:
  SequenceSet();

  // Adds letters to the current sequence, as TextPacker does.
  void Append(std::string_view letters);

  // Ends the current sequence. No other may have this name.
  void EndSequence(std::string_view name);

  // These describe the ended sequences, and are valid until the set is changed.
  PackedText::Arrays Text() { return packer_.Finish(); }
  [[nodiscard]] std::span<const SequenceRecord> records() const { return records_; }
  [[nodiscard]] std::string_view names() const { return names_; }
  [[nodiscard]] std::string_view name(uint64_t index) const;

  // The memory to allow for the set, which may be twice as much for a moment while it grows.
  uint64_t Bytes();

  // The sequences' numbers, sorted by name.
  [[nodiscard]] std::vector<uint64_t> NameOrder() const;

 private:
  TextPacker packer_;
  std::vector<SequenceRecord> records_;
  std::string names_;
  uint64_t length_ = 0;
  std::unique_ptr<evp_md_ctx_st, void (*)(evp_md_ctx_st*)> md5_;
};

}  // namespace nearseq
