#include "tests/oracle/pattern.h"

#include <algorithm>
#include <cctype>
#include <map>

namespace nearseq::oracle {

std::string_view BasesOf(char letter) {
  static const std::map<int, std::string_view> bases = {
      {'A', "A"},   {'C', "C"},   {'G', "G"},   {'T', "T"},   {'U', "T"},  {'R', "AG"},
      {'Y', "CT"},  {'S', "CG"},  {'W', "AT"},  {'K', "GT"},  {'M', "AC"}, {'B', "CGT"},
      {'D', "AGT"}, {'H', "ACT"}, {'V', "ACG"}, {'N', "ACGT"}};
  const auto found = bases.find(std::toupper(static_cast<unsigned char>(letter)));
  return found == bases.end() ? "" : found->second;
}

std::string AsGenome(std::string_view letters) {
  std::string genome;
  for (const char letter : letters) {
    const std::string_view bases = BasesOf(letter);
    genome += bases.size() == 1 ? bases.front() : 'N';
  }
  return genome;
}

std::string Complemented(std::string letters) {
  for (char& letter : letters) letter = "TGCAN"[std::string_view("ACGTN").find(letter)];
  return letters;
}

std::string Reversed(std::string letters) {
  std::ranges::reverse(letters);
  return letters;
}

Pattern MakePattern(const std::string& query, const Options& options) {
  const int length = static_cast<int>(query.size());
  Pattern pattern;
  for (const char letter : options.pam5)
    pattern.letters.push_back({std::string(BasesOf(letter)), true});
  for (int i = 0; i < length; ++i) {
    std::string bases(BasesOf(query[i]));
    if (options.ambiguous_is_mismatch && bases.size() > 1) bases.clear();
    pattern.letters.push_back({bases, i < options.exact_5p || i >= length - options.exact_3p});
  }
  for (const char letter : options.pam)
    pattern.letters.push_back({std::string(BasesOf(letter)), true});

  // Blocks that overlap leave no place between them.
  const int first_block_end = static_cast<int>(options.pam5.size()) + options.exact_5p;
  const int last_block_start = static_cast<int>(options.pam5.size()) + length - options.exact_3p;
  for (int place = 0; place <= pattern.size(); ++place) {
    pattern.deletion_fits.push_back(place >= first_block_end && place <= last_block_start);
  }
  return pattern;
}

Pattern Complemented(Pattern pattern) {
  for (Pattern::Letter& letter : pattern.letters) letter.bases = Complemented(letter.bases);
  return pattern;
}

Pattern Reversed(Pattern pattern) {
  std::ranges::reverse(pattern.letters);
  std::reverse(pattern.deletion_fits.begin(), pattern.deletion_fits.end());
  return pattern;
}

}  // namespace nearseq::oracle
