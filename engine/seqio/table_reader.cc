#include "engine/seqio/table_reader.h"

#include <algorithm>
#include <array>
#include <utility>

#include "absl/strings/ascii.h"
#include "engine/seqio/record_text.h"

namespace nearseq {
namespace {

constexpr size_t kMostTitleLines = 100;
constexpr std::string_view kOpenQuote = "a quote is opened and never closed";
constexpr size_t kNowhere = std::string_view::npos;

// Moves a quoted cell from the front of `line` to `cell`. False if the quote is not closed.
bool TakeQuoted(std::string_view& line, std::string& cell) {
  while (line.starts_with('"')) {
    const size_t close = line.find('"', 1);
    if (close == kNowhere) return false;
    cell += line.substr(1, close - 1);
    line.remove_prefix(close + 1);
    if (line.starts_with('"')) cell += '"';
  }
  return true;
}

// Splits as RFC 4180 does, and at runs of spaces if that is the separator. False if the last cell's
// quote is not closed.
bool Split(std::string_view line, char separator, std::vector<std::string>& cells) {
  cells.clear();
  if (separator == ' ') line = TrimBlanks(line);
  std::string cell;
  while (true) {
    cell.clear();
    const std::string_view first = TrimBlanks(line.substr(0, line.find(separator)));
    if (first.starts_with('"')) {
      line.remove_prefix(first.data() - line.data());
      if (!TakeQuoted(line, cell)) return false;
    }
    const size_t end = line.find(separator);
    cell += line.substr(0, end);
    if (separator != ' ' || !cell.empty()) cells.emplace_back(TrimBlanks(cell));
    if (end == kNowhere) return true;
    line.remove_prefix(end + 1);
  }
}

bool IsDna(std::string_view text) {
  std::string letters;
  return AppendMarkedLetters(text, "Xx", letters).ok();
}

ptrdiff_t CleanDnaLength(const std::vector<std::string>& cells) {
  ptrdiff_t length = 0;
  for (const std::string& cell : cells) {
    if (IsMeantAsSequence(cell) && IsDna(cell)) length += std::ssize(cell);
  }
  return length;
}

// Whether words are a name and a sequence, as opposed to one sequence written in groups. A name
// such as KRAS is spelt in IUPAC letters, but is hardly how a group of bases begins.
bool IsNameAndSequence(const std::vector<std::string>& words) {
  if (words.size() != 2 || !IsMeantAsSequence(words[1])) return false;
  if (!IsDna(words[0])) return !IsMeantAsSequence(words[0]) || words[0].size() < words[1].size();
  const bool has_no_base = words[0].find_first_of("BDHKMRSVWYbdhkmrsvwy") != kNowhere;
  const bool changes_case =
      absl::ascii_islower(words[0].back()) && absl::ascii_isupper(words[1].front());
  return 2 * words[0].size() < words[1].size() && (has_no_base || changes_case);
}

bool EndsInTwoPrimers(const std::vector<std::string>& words) {
  return (words.size() == 2 || words.size() == 3) &&
         std::all_of(words.end() - 2, words.end(), IsMeantAsSequence);
}

}  // namespace

bool TableReader::Next(LineReader& lines) {
  if (columns_.sequences.empty()) return FindFirstRow(lines);
  std::string_view line;
  while (lines.Next(line)) {
    if (IsComment(line)) continue;
    line_ = lines.line();
    if (!ReadRow(lines, line)) return false;
    if (!std::ranges::all_of(cells_, &std::string::empty)) return true;
  }
  return false;
}

std::string TableReader::Fault() const {
  const bool fits = separator_ == ' ' ? cells_.size() == width_
                                      : cells_.size() > std::ranges::max(columns_.sequences);
  if (fits) return "";
  return "the table has " + std::to_string(width_) + " columns, but this row has " +
         std::to_string(cells_.size());
}

std::string_view TableReader::name() const {
  const size_t column = columns_.name.value_or(cells_.size());
  return column < cells_.size() ? cells_[column] : std::string_view();
}

std::string_view TableReader::sequence(size_t index) const {
  const size_t column = columns_.sequences[index];
  return column < cells_.size() ? cells_[column] : std::string_view();
}

bool TableReader::FindFirstRow(LineReader& lines) {
  std::vector<std::string> above;
  uint64_t first_title_line = 0;
  size_t titles = 0;
  bool has_header = false;
  std::string cause = "no DNA sequence here or below; expected FASTA, FASTQ, a list or a table";
  std::string line;
  while (titles <= kMostTitleLines && NextUnsplit(lines, line)) {
    const std::string_view trimmed = TrimBlanks(line);
    if (trimmed.starts_with('>') || trimmed.starts_with("\">")) {
      return lines.Fail(std::max<uint64_t>(first_title_line, 1),
                        "this looks like FASTA with other text before its first '>'");
    }
    if (IsComment(line)) {
      if (trimmed.starts_with('#')) above.emplace_back(trimmed.substr(1));
      continue;
    }
    if ((has_header && FitsUnderHeader(line)) || ChooseSeparator(line)) {
      return ReadRow(lines, line) && SettleColumns(lines, above);
    }
    above.emplace_back(line);
    has_header = IsHeader(kind_, cells_);
    width_ = cells_.size();
    if (titles++ == 0) first_title_line = lines.line();
    if (!has_header && std::ranges::any_of(cells_, LooksLikeProtein) &&
        std::ranges::none_of(cells_.back(), absl::ascii_islower)) {
      cause = "this looks like protein, not DNA";
    }
  }
  return titles > 0 && !has_header && lines.Fail(first_title_line, cause);
}

// The next line, with those that follow while a quote at its beginning is open.
bool TableReader::NextUnsplit(LineReader& lines, std::string& row) {
  std::string_view line;
  if (!lines.Next(line)) return false;
  line_ = lines.line();
  row = line;
  bool open = TrimBlanks(line).starts_with('"') && std::ranges::count(line, '"') % 2 == 1;
  while (open && lines.Next(line)) {
    row.append(" ").append(line);
    open = std::ranges::count(line, '"') % 2 == 0;
  }
  return !open || lines.Fail(line_, kOpenQuote);
}

// Takes the separator that gives the most DNA, and says whether there is any. It leaves
// cells_ split, for a line without any by the separator that gives the most cells.
bool TableReader::ChooseSeparator(std::string_view line) {
  std::array<ptrdiff_t, 3> best{};
  separator_ = '\n';
  for (const char separator : {'\t', ';', ',', '|'}) {
    Split(line, separator, cells_);
    const std::array score = {CleanDnaLength(cells_),
                              std::ranges::count_if(cells_, IsMeantAsSequence),
                              std::ssize(cells_) - std::ranges::count(cells_, "")};
    if (cells_.size() > 1 && score > best) {
      best = score;
      separator_ = separator;
    }
  }
  if (separator_ == '\n') {
    Split(line, ' ', cells_);
    if (kind_ == TableKind::kQueries ? IsNameAndSequence(cells_) : EndsInTwoPrimers(cells_)) {
      separator_ = ' ';
    }
  }
  Split(line, separator_, cells_);
  return std::ranges::any_of(cells_, IsMeantAsSequence) && !IsHeader(kind_, cells_);
}

// Whether a line is a row of the header just above, whatever its sequences are. It is none if it
// has no first cell, as a row of units has none, or is the rule under a Markdown table's header.
bool TableReader::FitsUnderHeader(std::string_view line) {
  if (!Split(line, separator_, cells_)) return true;
  if (width_ == 1 || cells_.size() < width_ || IsHeader(kind_, cells_)) return false;
  return !cells_.front().empty() && std::ranges::any_of(line, absl::ascii_isalnum);
}

// The header is the nearest line above that has a known title.
bool TableReader::SettleColumns(LineReader& lines, const std::vector<std::string>& lines_above) {
  std::vector<std::string> titles;
  for (auto line = lines_above.rbegin(); line != lines_above.rend() && titles.empty(); ++line) {
    Split(*line, separator_, titles);
    if (!IsHeader(kind_, titles)) titles.clear();
  }
  absl::StatusOr<TableColumns> columns = ChooseColumns(kind_, titles, cells_);
  if (!columns.ok()) return lines.Fail(line_, std::string(columns.status().message()));
  columns_ = *std::move(columns);
  width_ = cells_.size();
  return true;
}

// A row goes on over the next lines while a quote is open.
bool TableReader::ReadRow(LineReader& lines, std::string_view line) {
  if (Split(line, separator_, cells_)) return true;
  std::string row(line);
  while (lines.Next(line)) {
    row.append(" ").append(line);
    if (line.find('"') != kNowhere && Split(row, separator_, cells_)) return true;
  }
  return lines.Fail(line_, kOpenQuote);
}

// Rows can begin like comments: with a name such as #1, or with an empty cell before a semicolon.
bool TableReader::IsComment(std::string_view line) const {
  line = TrimBlanks(line);
  if (line.size() > 1 && line[0] == '#' && absl::ascii_isdigit(line[1])) return false;
  if (line.starts_with(';') && separator_ == ';') {
    std::vector<std::string> cells;
    Split(line, ';', cells);
    return std::ranges::none_of(cells, IsMeantAsSequence);
  }
  return IsFiller(line);
}

}  // namespace nearseq
