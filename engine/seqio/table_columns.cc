#include "engine/seqio/table_columns.h"

#include <algorithm>
#include <array>
#include <functional>

#include "absl/strings/ascii.h"
#include "engine/seqio/record_text.h"

namespace nearseq {
namespace {

// A cell with this many of A, C, G, T and U is no word and no gene's name.
constexpr size_t kTellingBases = 8;

// Lists of words between blanks, best first. A * stands for any further letters.
constexpr std::string_view kNameTitles = "name id pair query *name *id name* pair*";
constexpr std::string_view kQueryTitles =
    "sequence seq sequence* *sequence* *seq guide *spacer *grna crrna oligo primer";
constexpr std::string_view kForwardTitles = "*forward* *fwd* *left* f fw for sense primerf fprimer";
constexpr std::string_view kReverseTitles = "*rev* *right* r rv antisense primerr rprimer";

// Titles that are spelt with IUPAC letters alone.
constexpr std::string_view kIupacTitles = "dna rna grna sgrna crrna shrna mrna cdna strand start";

std::string Simplified(std::string_view title) {
  std::string word;
  for (const char byte : title) {
    if (absl::ascii_isalnum(byte)) word += absl::ascii_tolower(byte);
  }
  return word;
}

bool Matches(std::string_view word, std::string_view pattern) {
  const bool open_start = pattern.starts_with('*');
  const bool open_end = pattern.ends_with('*');
  if (open_start) pattern.remove_prefix(1);
  if (open_end) pattern.remove_suffix(1);
  if (open_start && open_end) return word.find(pattern) != std::string_view::npos;
  if (open_start) return word.ends_with(pattern);
  return open_end ? word.starts_with(pattern) : word == pattern;
}

// Those of `columns` whose titles match the first of the patterns that any matches.
std::vector<size_t> Titled(std::string_view patterns, std::span<const std::string> titles,
                           std::span<const size_t> columns) {
  std::vector<size_t> found;
  while (found.empty() && !patterns.empty()) {
    const std::string_view pattern = patterns.substr(0, patterns.find(' '));
    patterns.remove_prefix(std::min(pattern.size() + 1, patterns.size()));
    for (const size_t column : columns) {
      if (column < titles.size() && Matches(Simplified(titles[column]), pattern)) {
        found.push_back(column);
      }
    }
  }
  return found;
}

std::vector<size_t> ColumnsWhere(size_t count, const std::function<bool(size_t)>& wanted) {
  std::vector<size_t> columns;
  for (size_t column = 0; column < count; ++column) {
    if (wanted(column)) columns.push_back(column);
  }
  return columns;
}

bool AnyTitled(std::string_view patterns, std::span<const std::string> titles) {
  return !Titled(patterns, titles, ColumnsWhere(titles.size(), [](size_t) { return true; }))
              .empty();
}

size_t CountBases(std::string_view cell) {
  return std::ranges::count_if(cell, [](char byte) {
    return std::string_view("ACGTUacgtu").find(byte) != std::string_view::npos;
  });
}

// Whether a cell has too many bases to be a title such as GC or a name such as KRAS.
bool IsSurelySequence(std::string_view cell) {
  return CountBases(cell) >= kTellingBases && IsMeantAsSequence(cell);
}

std::vector<std::string_view> SequenceTitles(TableKind kind) {
  if (kind == TableKind::kQueries) return {kQueryTitles};
  return {kForwardTitles, kReverseTitles};
}

// Empty unless the titles name one column for each sequence.
std::vector<size_t> SequencesByTitle(TableKind kind, std::span<const std::string> titles,
                                     std::span<const size_t> candidates) {
  std::vector<size_t> columns;
  for (const std::string_view patterns : SequenceTitles(kind)) {
    const std::vector<size_t> found = Titled(patterns, titles, candidates);
    if (found.size() != 1 || std::ranges::count(columns, found.front()) > 0) return {};
    columns.push_back(found.front());
  }
  return columns;
}

// Such as KRAS, as opposed to a short sequence.
bool IsLikeAName(std::string_view cell) {
  return cell.size() < kTellingBases && (cell.size() == 1 || CountBases(cell) < cell.size());
}

// The cells with the most bases, the later of two that tie, since names come first.
absl::StatusOr<std::vector<size_t>> SequencesByContent(TableKind kind,
                                                       std::span<const std::string> row,
                                                       std::vector<size_t> candidates) {
  const size_t wanted = SequencesInRow(kind);
  if (kind == TableKind::kPrimerPairs && !candidates.empty() && IsLikeAName(row[candidates[0]])) {
    candidates.erase(candidates.begin());
  }
  if (candidates.size() < wanted) {
    return absl::InvalidArgumentError(
        kind == TableKind::kQueries ? "no cell of this row holds DNA"
                                    : "a row needs two primers, the forward and the reverse one");
  }
  std::ranges::sort(candidates, std::greater<>(),
                    [&](size_t column) { return std::pair(CountBases(row[column]), column); });
  if (candidates.size() > wanted && IsSurelySequence(row[candidates[wanted]])) {
    return absl::InvalidArgumentError(
        kind == TableKind::kQueries
            ? "several columns hold DNA; add a header that calls one of them 'sequence'"
            : "over two columns hold DNA; add a header that calls two 'forward' and 'reverse'");
  }
  candidates.resize(wanted);
  std::ranges::sort(candidates);
  return candidates;
}

}  // namespace

bool IsMeantAsSequence(std::string_view cell) {
  std::string letters;
  if (AppendMarkedLetters(cell, "Xx", letters).ok()) {
    const std::array<std::string, 1> title = {letters};
    return !letters.empty() && !AnyTitled(kIupacTitles, title);
  }
  const size_t bases = CountBases(cell);
  const size_t all = std::ranges::count_if(cell, [](char c) { return absl::ascii_isalpha(c); });
  if (bases >= kTellingBases) return 3 * bases >= 2 * all;
  return 2 * bases >= kTellingBases && bases + 1 >= all;
}

bool IsHeader(TableKind kind, std::span<const std::string> cells) {
  const auto is_data = [](std::string_view cell) {
    return 2 * CountBases(cell) >= kTellingBases && IsMeantAsSequence(cell);
  };
  if (std::ranges::any_of(cells, is_data)) return false;
  return AnyTitled("name id", cells) ||
         std::ranges::any_of(SequenceTitles(kind),
                             [&](std::string_view patterns) { return AnyTitled(patterns, cells); });
}

absl::StatusOr<TableColumns> ChooseColumns(TableKind kind, std::span<const std::string> titles,
                                           std::span<const std::string> row) {
  const auto holds_dna = [&](size_t column) { return IsMeantAsSequence(row[column]); };
  const bool has_dna = std::ranges::any_of(row, IsSurelySequence);
  const auto may_hold_dna = [&](size_t column) {
    return !has_dna || row[column].empty() || holds_dna(column);
  };
  TableColumns columns;
  columns.sequences = SequencesByTitle(kind, titles, ColumnsWhere(row.size(), may_hold_dna));
  if (columns.sequences.empty()) {
    auto by_content = SequencesByContent(kind, row, ColumnsWhere(row.size(), holds_dna));
    if (!by_content.ok()) return by_content.status();
    columns.sequences = *std::move(by_content);
  }
  const std::vector<size_t> others = ColumnsWhere(row.size(), [&](size_t column) {
    return std::ranges::count(columns.sequences, column) == 0;
  });
  const std::vector<size_t> named = Titled(kNameTitles, titles, others);
  if (!others.empty()) columns.name = named.empty() ? others.front() : named.front();
  return columns;
}

}  // namespace nearseq
