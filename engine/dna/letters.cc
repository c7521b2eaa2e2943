#include "engine/dna/letters.h"

#include <algorithm>

namespace nearseq {
namespace {

constexpr std::array<char, 256> kComplementLetters = [] {
  std::array<char, 256> letters{};
  for (size_t i = 0; i < letters.size(); ++i) {
    letters[i] = kIupacSets[i] == 0 ? 'N' : kSetLetters[Complement(kIupacSets[i])];
  }
  return letters;
}();

}  // namespace

void AppendReverseComplement(std::string_view letters, std::string& out) {
  out.resize(out.size() + letters.size());
  std::transform(letters.begin(), letters.end(), out.rbegin(),
                 [](char letter) { return kComplementLetters[static_cast<uint8_t>(letter)]; });
}

std::string ReverseComplement(std::string_view letters) {
  std::string other_strand;
  AppendReverseComplement(letters, other_strand);
  return other_strand;
}

}  // namespace nearseq
