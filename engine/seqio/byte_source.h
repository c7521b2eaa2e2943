// Streams of bytes that stack: a file, then decompression, then a change of encoding.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"

namespace nearseq {

// Not thread-safe. Its errors name the cause only; the reader of lines adds the place.
class ByteSource {
 public:
  ByteSource() = default;
  ByteSource(const ByteSource&) = delete;
  ByteSource& operator=(const ByteSource&) = delete;
  virtual ~ByteSource() = default;

  // Fills the beginning of `out`, which is not empty, and returns how much of it: 0 at the end.
  // It waits only until it has something to give.
  absl::StatusOr<size_t> Read(std::span<char> out);

  // The bytes that Read will give next: at least `count`, unless the stream ends first.
  absl::StatusOr<std::string_view> Peek(size_t count);

  // Drops bytes that Peek has shown.
  void Skip(size_t count) { next_ += count; }

  // How many bytes the stream has produced, with those that are only peeked at.
  [[nodiscard]] uint64_t produced() const { return produced_; }

 private:
  // As Read. It is not called again after the end.
  virtual absl::StatusOr<size_t> Produce(std::span<char> out) = 0;

  absl::StatusOr<size_t> Pull(std::span<char> out);

  std::string peeked_;
  size_t next_ = 0;
  uint64_t produced_ = 0;
  bool ended_ = false;
};

struct StoredFile {
  std::unique_ptr<ByteSource> bytes;
  std::string name;   // For messages.
  uint64_t size = 0;  // 0 if it is not known.
};

// "-" is standard input. An error names the path.
absl::StatusOr<StoredFile> OpenStoredFile(const std::string& path);

StoredFile StoreInMemory(std::string content, std::string name);

// Each takes a stream and gives it decoded, or the same stream if its first bytes show no need.
absl::StatusOr<std::unique_ptr<ByteSource>> Decompress(std::unique_ptr<ByteSource> source);
absl::StatusOr<std::unique_ptr<ByteSource>> DecodeToUtf8(std::unique_ptr<ByteSource> source);

// Whether Decompress would decode data that begins so. Four bytes tell, and nothing is decoded.
bool IsCompressed(std::string_view head);

}  // namespace nearseq
