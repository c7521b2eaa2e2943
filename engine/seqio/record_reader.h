// Reads queries, dictionary patterns and texts, one record at a time.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "absl/status/statusor.h"

namespace nearseq {

// The views last until the next record is read.
struct Record {
  // The first word of a header, or a table's cell with `_` for blanks. A record without a name is
  // called `query` and its number in the file, from 1.
  std::string_view name;

  std::string_view letters;    // IUPAC, in the file's case. It can be empty.
  std::string_view qualities;  // In FASTQ, one of `!` to `~` for each letter; otherwise empty.
  uint64_t line = 0;           // Where the record begins, from 1.

  // INVALID_ARGUMENT, naming the cause, file and line, if the record holds something other than
  // DNA. It then has no letters and no qualities, and the records after it can still be read.
  absl::Status status;
};

enum class RecordFormat : uint8_t { kFasta, kFastq, kTable };  // A bare list is a table.

// What the letter X is taken for: a fault in a query, and N in a text that is searched.
enum class LetterX : uint8_t { kRefused, kUnknownBase };

// A file's format, compression and encoding are known by its content; docs/input-files.md lists
// them. Memory grows with the longest record only. Not thread-safe.
class RecordReader {
 public:
  // "-" is standard input. Fails if the file cannot be opened or is in a format that is not read.
  // An empty file has no records.
  static absl::StatusOr<RecordReader> Open(const std::string& path, LetterX x = LetterX::kRefused);

  // Reads `content` as a file called `name`.
  static absl::StatusOr<RecordReader> FromMemory(std::string content, std::string name,
                                                 LetterX x = LetterX::kRefused);

  RecordReader(RecordReader&&) noexcept;
  RecordReader& operator=(RecordReader&&) noexcept;
  ~RecordReader();

  // Reads the next record. False at the end of the file and after an error: see status().
  [[nodiscard]] bool Next(Record& record);

  // Why the rest of the file could not be read, with the file and the line; otherwise OK.
  [[nodiscard]] const absl::Status& status() const;

  [[nodiscard]] RecordFormat format() const;

  // The file as messages call it: its path, or "standard input".
  [[nodiscard]] const std::string& name() const;

  // Bytes taken so far from the file as it is stored, and its size, which is 0 for a pipe.
  [[nodiscard]] uint64_t bytes_read() const;
  [[nodiscard]] uint64_t size() const;

 private:
  class Parser;

  explicit RecordReader(std::unique_ptr<Parser> parser);

  std::unique_ptr<Parser> parser_;
};

}  // namespace nearseq
