#include "engine/seqio/primer_table.h"

#include <utility>

#include "engine/seqio/file_format.h"
#include "engine/seqio/line_reader.h"
#include "engine/seqio/record_text.h"
#include "engine/seqio/table_reader.h"

namespace nearseq {
namespace {

// Each of these returns the cause if it fails, and otherwise nothing.
std::string ParsePrimer(std::string_view cell, const std::string& which, std::string& letters) {
  const absl::Status status = AppendMarkedLetters(cell, "", letters);
  if (!status.ok()) return "in the " + which + " primer, " + std::string(status.message());
  return letters.empty() ? "the " + which + " primer is missing" : "";
}

std::string ParseRow(const TableReader& table, PrimerRow& row) {
  row.line = table.line();
  AssignName(table.name(), row.name);
  std::string cause = table.Fault();
  if (cause.empty()) cause = ParsePrimer(table.sequence(0), "forward", row.forward);
  if (cause.empty()) cause = ParsePrimer(table.sequence(1), "reverse", row.reverse);
  return cause;
}

absl::StatusOr<std::vector<PrimerRow>> ReadRows(absl::StatusOr<StoredFile> stored) {
  absl::StatusOr<LineReader> lines = LineReader::Open(std::move(stored));
  if (!lines.ok()) return lines.status();
  const absl::StatusOr<FileFormat> file = DetectFormat(*lines);
  if (!file.ok()) return file.status();
  if (file->format != RecordFormat::kTable) {
    lines->Fail(file->line, std::string("this looks like ") +
                                (file->format == RecordFormat::kFasta ? "FASTA" : "FASTQ") +
                                ", but primer pairs come as a table: name, forward, reverse");
  }
  std::vector<PrimerRow> rows;
  for (TableReader table(TableKind::kPrimerPairs); table.Next(*lines);) {
    PrimerRow& row = rows.emplace_back();
    if (const std::string cause = ParseRow(table, row); !cause.empty())
      lines->Fail(row.line, cause);
    if (row.name.empty()) row.name.append("pair").append(std::to_string(rows.size()));
  }
  if (!lines->status().ok()) return lines->status();
  if (rows.empty()) return absl::InvalidArgumentError(lines->name() + ": holds no primer pair");
  return rows;
}

}  // namespace

absl::StatusOr<std::vector<PrimerRow>> ReadPrimerTable(const std::string& path) {
  return ReadRows(OpenStoredFile(path));
}

absl::StatusOr<std::vector<PrimerRow>> ParsePrimerTable(std::string content, std::string name) {
  return ReadRows(StoreInMemory(std::move(content), std::move(name)));
}

}  // namespace nearseq
