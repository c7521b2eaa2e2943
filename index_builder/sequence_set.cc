#include "index_builder/sequence_set.h"

#include <openssl/evp.h>

#include <algorithm>
#include <array>
#include <numeric>

namespace nearseq {

SequenceSet::SequenceSet() : md5_(EVP_MD_CTX_new(), EVP_MD_CTX_free) {
  EVP_DigestInit_ex(md5_.get(), EVP_md5(), nullptr);
}

void SequenceSet::Append(std::string_view letters) {
  packer_.Append(letters);
  length_ += letters.size();
  std::array<char, 256> upper{};
  while (!letters.empty()) {
    const size_t count = letters.copy(upper.data(), upper.size());
    for (char& letter : upper) {
      letter = static_cast<char>(letter >= 'a' && letter <= 'z' ? letter - 'a' + 'A' : letter);
    }
    EVP_DigestUpdate(md5_.get(), upper.data(), count);
    letters.remove_prefix(count);
  }
}

void SequenceSet::EndSequence(std::string_view name) {
  packer_.EndSequence();
  names_ += name;
  SequenceRecord record{.name_end = names_.size(), .length = length_, .md5 = {}};
  EVP_DigestFinal_ex(md5_.get(), record.md5.data(), nullptr);
  EVP_DigestInit_ex(md5_.get(), nullptr, nullptr);
  records_.push_back(record);
  length_ = 0;
}

std::string_view SequenceSet::name(uint64_t index) const {
  const uint64_t begin = index == 0 ? 0 : records_[index - 1].name_end;
  return names().substr(begin, records_[index].name_end - begin);
}

uint64_t SequenceSet::Bytes() {
  // Its record, its place in the NameOrder, and what a reader keeps to find a name used twice.
  constexpr uint64_t kSequenceBytes = 96;
  const PackedText::Arrays text = Text();
  return text.planes.size_bytes() + text.segments.size_bytes() + text.unknown_runs.size_bytes() +
         records_.size() * kSequenceBytes + names_.size();
}

std::vector<uint64_t> SequenceSet::NameOrder() const {
  std::vector<uint64_t> order(records_.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [this](uint64_t index) { return name(index); });
  return order;
}

}  // namespace nearseq
