#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "engine/seqio/line_reader.h"
#include "engine/seqio/table_columns.h"

namespace nearseq {

// The rows of a spreadsheet's table, or of a bare list, which is a table of one column. The first
// row that holds a sequence settles the separator and the columns. Not thread-safe.
class TableReader {
 public:
  explicit TableReader(TableKind kind) : kind_(kind) {}

  // Moves to the next row of data. False at the end, or after an error that `lines` then holds.
  [[nodiscard]] bool Next(LineReader& lines);

  // Why the row does not fit the columns; empty if it does.
  [[nodiscard]] std::string Fault() const;

  // The row's cells as written, without quotes and outer blanks; empty where it has none.
  [[nodiscard]] std::string_view name() const;
  [[nodiscard]] std::string_view sequence(size_t index) const;
  [[nodiscard]] uint64_t line() const { return line_; }

 private:
  bool FindFirstRow(LineReader& lines);
  bool NextUnsplit(LineReader& lines, std::string& row);
  bool ChooseSeparator(std::string_view line);
  bool FitsUnderHeader(std::string_view line);
  bool SettleColumns(LineReader& lines, const std::vector<std::string>& lines_above);
  bool ReadRow(LineReader& lines, std::string_view line);
  [[nodiscard]] bool IsComment(std::string_view line) const;

  TableKind kind_;
  char separator_ = '\n';  // A line end where there is one column.
  TableColumns columns_;   // Without sequences until the first row is found.
  size_t width_ = 0;       // The first row's number of cells.
  std::vector<std::string> cells_;
  uint64_t line_ = 0;
};

}  // namespace nearseq
