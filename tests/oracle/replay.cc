#include <algorithm>
#include <sstream>

#include "tests/oracle/oracle.h"
#include "tests/oracle/pattern.h"

namespace nearseq::oracle {
namespace {

std::string Columns(const std::string& cigar) {
  std::istringstream runs(cigar);
  std::string columns;
  size_t count = 0;
  for (char kind = 0; runs >> count >> kind;) columns.append(count, kind);
  return columns;
}

std::string Walk(const std::string& columns, const Pattern& pattern, const std::string& window) {
  size_t letters = 0;
  size_t bases = 0;
  for (const char column : columns) {
    if (column != 'I' && bases == window.size()) return "the CIGAR is longer than the span";
    if (column == 'D') {
      if (!pattern.deletion_fits[letters]) return "a deletion breaks an exact block";
      ++bases;
      continue;
    }
    if (letters == pattern.letters.size()) return "the CIGAR is longer than the query";
    const Pattern::Letter& letter = pattern.letters[letters++];
    if (letter.exact && column != '=') return "an exact letter has an error";
    if (column != 'I' && column != (letter.Matches(window[bases++]) ? '=' : 'X')) {
      return "a column does not say what its letters are";
    }
  }
  return letters == pattern.letters.size() && bases == window.size() ? "" : "the CIGAR is short";
}

}  // namespace

std::string Replay(const std::vector<std::string>& genome, const std::string& query,
                   const Options& options, const Row& row) {
  if (row.sequence >= genome.size() || row.start < 0 || row.end <= row.start ||
      row.end > std::ssize(genome[row.sequence])) {
    return "the hit is outside its sequence";
  }
  const std::string window = AsGenome(genome[row.sequence].substr(row.start, row.end - row.start));
  if (row.match != (row.minus ? Reversed(Complemented(window)) : window)) {
    return "the match is not the genome's letters";
  }
  const std::string columns = Columns(row.cigar);
  if (std::ranges::count(columns, 'X') != row.mismatches ||
      std::ranges::count(columns, 'I') != row.insertions ||
      std::ranges::count(columns, 'D') != row.deletions ||
      row.mismatches + row.insertions + row.deletions != row.distance) {
    return "the numbers of errors are not the CIGAR's";
  }
  if (row.mismatches > options.max_mismatches || row.insertions > options.max_insertions ||
      row.deletions > options.max_deletions ||
      row.insertions + row.deletions > (options.hamming ? 0 : options.max_indels)) {
    return "a cap is passed";
  }
  const Pattern pattern = MakePattern(query, options);
  return Walk(columns, row.minus ? Reversed(Complemented(pattern)) : pattern, window);
}

}  // namespace nearseq::oracle
