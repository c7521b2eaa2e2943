#include "client/web/csv.h"

#include <string>

namespace nearseq::web {
namespace {

// Some spreadsheets split at semicolons.
bool NeedsQuotes(char byte) { return byte == ',' || byte == ';' || byte == '"' || byte == '\r'; }

void AppendCell(std::string_view cell, std::string& row) {
  bool quoted = false;
  for (const char byte : cell) quoted = quoted || NeedsQuotes(byte);
  if (quoted) row += '"';
  // A sign alone is a strand.
  if (cell.size() > 1 && cell.find_first_of("=+-@\r") == 0) row += '\'';
  for (const char byte : cell) row.append(byte == '"' ? 2 : 1, byte);
  if (quoted) row += '"';
}

void AppendRow(std::string_view line, std::string& rows) {
  if (line.starts_with("# ")) {
    for (const char byte : line) rows += NeedsQuotes(byte) || byte == '\t' ? ' ' : byte;
  } else {
    for (size_t tab = 0; (tab = line.find('\t')) != std::string_view::npos; rows += ',') {
      AppendCell(line.substr(0, tab), rows);
      line.remove_prefix(tab + 1);
    }
    AppendCell(line, rows);
  }
  rows += '\n';
}

}  // namespace

client::Output CsvOutput(client::Output& out) {
  return client::Output([&out, pending = std::string()](std::string_view text) mutable {
    pending += text;
    std::string rows;
    size_t done = 0;
    for (size_t end = 0; (end = pending.find('\n', done)) != std::string::npos; done = end + 1) {
      AppendRow(std::string_view(pending).substr(done, end - done), rows);
    }
    pending.erase(0, done);
    out.Append(rows);
    return out.Flush();
  });
}

}  // namespace nearseq::web
