#pragma once

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <memory>
#include <string_view>

namespace nearseq {

// Bytes that are written through a raw pointer, so that a whole row needs one check for room:
// `Commit(Put(Reserve(n), ...))`. Not thread-safe.
class Buffer {
 public:
  // The end of the bytes, with room for `bytes` more. Earlier pointers may become invalid.
  char* Reserve(size_t bytes) {
    if (size_ + bytes >= capacity_) Grow(size_ + bytes);
    return data_.get() + size_;
  }

  // Makes `end`, which lies within the reserved room, the end of the bytes.
  void Commit(const char* end) { size_ = static_cast<size_t>(end - data_.get()); }

  void Append(std::string_view bytes) {
    Commit(std::copy(bytes.begin(), bytes.end(), Reserve(bytes.size())));
  }

  void Clear() { size_ = 0; }

  [[nodiscard]] char* data() { return data_.get(); }
  [[nodiscard]] size_t size() const { return size_; }
  [[nodiscard]] std::string_view view() const { return {data_.get(), size_}; }

 private:
  using Bytes = char[];  // NOLINT(modernize-avoid-c-arrays): a vector would zero what it adds.

  void Grow(size_t needed) {
    capacity_ = std::max<size_t>(2 * needed, 256);
    auto larger = std::make_unique_for_overwrite<Bytes>(capacity_);
    std::copy_n(data_.get(), size_, larger.get());
    data_ = std::move(larger);
  }

  std::unique_ptr<Bytes> data_;
  size_t size_ = 0;
  size_t capacity_ = 0;
};

// Copies `text` to `out` and returns its end there. Short texts, as most fields are, are copied by
// two overlapping moves in place of a call.
inline char* Put(char* out, std::string_view text) {
  const char* const in = text.data();
  const size_t size = text.size();
  if (size > 32) {
    std::memcpy(out, in, size);
  } else if (size >= 16) {
    std::memcpy(out, in, 16);
    std::memcpy(out + size - 16, in + size - 16, 16);
  } else if (size >= 8) {
    std::memcpy(out, in, 8);
    std::memcpy(out + size - 8, in + size - 8, 8);
  } else if (size >= 4) {
    std::memcpy(out, in, 4);
    std::memcpy(out + size - 4, in + size - 4, 4);
  } else if (size > 0) {
    out[0] = in[0];
    out[size / 2] = in[size / 2];
    out[size - 1] = in[size - 1];
  }
  return out + size;
}

}  // namespace nearseq
