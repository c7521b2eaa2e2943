// The oracle's own idea of letters, and of a query with its PAMs and exact ends.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "tests/oracle/oracle.h"

namespace nearseq::oracle {

// The bases of an IUPAC letter of either case; none for any other byte.
std::string_view BasesOf(char letter);

// Upper case, with T for U and N for all that is no base.
std::string AsGenome(std::string_view letters);

// Of letters that AsGenome gave.
std::string Complemented(std::string letters);
std::string Reversed(std::string letters);

struct Pattern {
  struct Letter {
    std::string bases;  // Those that it matches.
    bool exact;         // It can be neither a mismatch nor an insertion.

    [[nodiscard]] bool Matches(char base) const {
      for (const char own : bases) {
        if (own == base) return true;
      }
      return false;
    }
  };

  std::vector<Letter> letters;
  std::vector<bool> deletion_fits;  // Before each letter, and after the last.

  [[nodiscard]] int size() const { return static_cast<int>(letters.size()); }
};

Pattern MakePattern(const std::string& query, const Options& options);
Pattern Complemented(Pattern pattern);
Pattern Reversed(Pattern pattern);

}  // namespace nearseq::oracle
