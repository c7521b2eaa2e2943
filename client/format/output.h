#pragma once

#include <cstddef>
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

}  // namespace nearseq::client
