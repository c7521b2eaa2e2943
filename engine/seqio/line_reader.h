#pragma once

#include <cstdint>
#include <cstring>
#include <memory>
#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "engine/seqio/byte_source.h"

namespace nearseq {

// The lines of a file, whatever its compression, encoding and line ends. A view lasts until the
// next call that reads. The first error stays, and ends the reading. Not thread-safe.
class LineReader {
 public:
  static absl::StatusOr<LineReader> Open(absl::StatusOr<StoredFile> file);

  // The next line, without its end. False at the end of the file and after an error.
  [[nodiscard]] bool Next(std::string_view& line) { return Take(line) || Refill(line, true); }

  // The same, but a line that is longer than the buffer comes in several pieces.
  [[nodiscard]] bool NextPiece(std::string_view& piece) {
    return Take(piece) || Refill(piece, false);
  }

  // Whether the next piece will begin a line.
  [[nodiscard]] bool at_line_start() const { return at_line_start_; }

  // The unread text: at least `count` bytes, unless the file ends first or cannot be read.
  std::string_view Peek(size_t count);

  // The number of the line that was last read, from 1.
  [[nodiscard]] uint64_t line() const { return line_; }

  // "FILE, line N: " and the text.
  [[nodiscard]] std::string At(uint64_t line, std::string_view text) const;

  // Ends the reading with this error, unless one came before.
  void Stop(absl::Status error);

  // The same with INVALID_ARGUMENT, naming the place. Returns false.
  bool Fail(uint64_t line, std::string_view cause);

  [[nodiscard]] const absl::Status& status() const { return status_; }
  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] uint64_t stored_bytes_read() const { return stored_->produced(); }
  [[nodiscard]] uint64_t stored_size() const { return stored_size_; }

 private:
  LineReader() = default;

  bool Take(std::string_view& line) {
    const char* first = buffer_.data() + begin_;
    const auto* end = static_cast<const char*>(std::memchr(first, '\n', end_ - begin_));
    if (end == nullptr) return false;
    line = Advance(end - first, true);
    ++begin_;
    return true;
  }

  std::string_view Advance(size_t length, bool ends_line) {
    const std::string_view text(buffer_.data() + begin_, length);
    begin_ += length;
    line_ += at_line_start_ ? 1 : 0;
    at_line_start_ = ends_line;
    return text;
  }

  bool Refill(std::string_view& line, bool whole);
  bool ReadMore();
  size_t UnifyLineEnds(std::span<char> text);

  std::unique_ptr<ByteSource> text_;
  const ByteSource* stored_ = nullptr;  // The bottom of the stack that text_ owns.
  uint64_t stored_size_ = 0;
  std::string name_;
  absl::Status status_;

  std::string buffer_;  // Every line end in it is one LF.
  size_t begin_ = 0;
  size_t end_ = 0;
  uint64_t line_ = 0;
  bool at_line_start_ = true;
  bool after_carriage_return_ = false;
};

}  // namespace nearseq
