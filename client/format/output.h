#pragma once

#include <charconv>
#include <cstdint>
#include <functional>
#include <string_view>
#include <utility>

#include "absl/status/status.h"
#include "proto/buffer.h"

namespace nearseq::client {

// Text on its way to a file or a socket, in large pieces. Nothing is written on destruction. After
// the first failure all is dropped, and Flush returns that failure. Not thread-safe.
class Output {
 public:
  using Write = std::function<absl::Status(std::string_view text)>;

  explicit Output(Write write) : write_(std::move(write)) {}

  // As for a Buffer.
  char* Reserve(size_t bytes) { return buffer_.Reserve(bytes); }
  void Commit(const char* end) {
    buffer_.Commit(end);
    if (buffer_.size() >= kPieceBytes) Flush().IgnoreError();
  }

  void Append(std::string_view text) { Commit(Put(Reserve(text.size()), text)); }

  absl::Status Flush() {
    if (status_.ok() && buffer_.size() > 0) status_ = write_(buffer_.view());
    buffer_.Clear();
    return status_;
  }

 private:
  static constexpr size_t kPieceBytes = 128 << 10;

  Write write_;
  Buffer buffer_;
  absl::Status status_;
};

// The most bytes that PutDecimal writes.
inline constexpr size_t kDecimalBytes = 20;

inline char* PutDecimal(char* out, uint64_t value) {
  if (value >= 10) return std::to_chars(out, out + kDecimalBytes, value).ptr;
  *out = static_cast<char>('0' + value);
  return out + 1;
}

// A table's cell and the tab after it.
inline char* PutCell(char* out, std::string_view text) {
  out = Put(out, text);
  *out = '\t';
  return out + 1;
}

inline char* PutCell(char* out, uint64_t value) {
  out = PutDecimal(out, value);
  *out = '\t';
  return out + 1;
}

// Ends a row of at least one cell.
inline char* EndRow(char* out) {
  out[-1] = '\n';
  return out;
}

}  // namespace nearseq::client
