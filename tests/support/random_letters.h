#pragma once

#include <cstddef>
#include <random>
#include <string>
#include <string_view>

namespace nearseq {

// The same letters for the same seed on every machine.
inline std::string RandomLetters(std::mt19937& random, size_t length,
                                 std::string_view alphabet = "ACGT") {
  std::string letters(length, ' ');
  for (char& letter : letters) letter = alphabet[random() % alphabet.size()];
  return letters;
}

}  // namespace nearseq
