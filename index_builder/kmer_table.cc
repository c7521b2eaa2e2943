#include "index_builder/kmer_table.h"

#include <utility>

#include "index_builder/huge_vector.h"

namespace nearseq {

std::vector<KmerEntry> MakeKmerTable(const Circle& circle, uint32_t length) {
  constexpr uint64_t kAhead = 32;
  const uint32_t shift = 64 - 2 * length;
  const uint64_t kmers = uint64_t{1} << 2 * length;
  std::vector<KmerEntry> table = HugeVector<KmerEntry>(kmers + 1);

  // `forward` holds each k-mer's count at first. Its reversal has that count in the other circle.
  for (uint64_t place = 0; place < circle.size(); ++place) {
    __builtin_prefetch(&table[circle.Word(place + kAhead) >> shift]);
    ++table[circle.Word(place) >> shift].forward;
  }
  Row row = 0;
  for (uint64_t reversed = 0; reversed < kmers; ++reversed) {
    KmerEntry& entry = table[ReverseLetters(reversed) >> shift];
    entry.reverse = row;
    row += entry.forward;
  }
  table.back().reverse = row;
  row = 0;
  for (KmerEntry& entry : table) row += std::exchange(entry.forward, row);
  return table;
}

}  // namespace nearseq
