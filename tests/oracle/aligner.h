#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tests/oracle/oracle.h"
#include "tests/oracle/pattern.h"

namespace nearseq::oracle {

struct Errors {
  int mismatches;
  int insertions;
  int deletions;

  [[nodiscard]] int gaps() const { return insertions + deletions; }
  [[nodiscard]] int distance() const { return mismatches + gaps(); }
};

// Tries every alignment of a whole pattern that begins at a text's first letter. Its table holds
// the fewest mismatches for each number of pattern letters, insertions and deletions, so every cap
// is checked on the numbers themselves.
class Aligner {
 public:
  Aligner(Pattern pattern, const Options& options, int k);

  // The least distance, then the fewest gap letters, then the shortest span; none above k.
  std::optional<Errors> Best(std::string_view text);

  // One of `=XID` for each column of the alignment with these errors that, read from right to left,
  // has a pair of letters first, then I, then D. Requires that none with these gaps is better.
  std::string Columns(std::string_view text, Errors errors);

 private:
  bool Fill(std::string_view text);
  [[nodiscard]] int ByPair(std::string_view text, int letters, int insertions, int deletions) const;
  [[nodiscard]] int ByInsertion(int letters, int insertions, int deletions) const;
  [[nodiscard]] int ByDeletion(int letters, int insertions, int deletions) const;

  [[nodiscard]] size_t Cell(int letters, int insertions, int deletions) const {
    return (letters * (max_insertions_ + 1) + insertions) * (max_deletions_ + 1) + deletions;
  }

  Pattern pattern_;
  int k_;
  int max_mismatches_;
  int max_gaps_;
  int max_insertions_;
  int max_deletions_;
  std::vector<int> table_;
};

}  // namespace nearseq::oracle
