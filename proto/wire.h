// The wire format of Protocol Buffers, for the messages that come by the million: queries, hits and
// summaries. They are written straight from the engine's values and read as views, with no object
// built in between. All other messages go through the generated classes.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <string_view>

#include "proto/buffer.h"

namespace nearseq::wire {

// The most bytes that a field takes beside the contents of a string or message.
inline constexpr size_t kFieldBytes = 11;

inline constexpr int kVarint = 0;
inline constexpr int kFixed64 = 1;
inline constexpr int kDelimited = 2;
inline constexpr int kFixed32 = 5;

// Each Put writes at `out` and returns the end. Fields are numbered below 16, and are left out if
// they are zero or empty.

inline char* PutVarint(char* out, uint64_t value) {
  for (; value >= 0x80; value >>= 7) *out++ = static_cast<char>(value | 0x80);
  *out++ = static_cast<char>(value);
  return out;
}

inline char* PutNumber(char* out, int field, uint64_t value) {
  if (value == 0) return out;
  *out++ = static_cast<char>(field << 3 | kVarint);
  return PutVarint(out, value);
}

inline char* PutBytes(char* out, int field, std::string_view bytes) {
  if (bytes.empty()) return out;
  *out++ = static_cast<char>(field << 3 | kDelimited);
  return Put(PutVarint(out, bytes.size()), bytes);
}

// Begins a nested message or packed list, and returns where its contents go.
inline char* Open(char* out, int field) {
  *out = static_cast<char>(field << 3 | kDelimited);
  return out + 2;
}

// Ends what Open began, moving the contents up if their length needs more than one byte.
inline char* Close(char* contents, char* end) {
  const auto size = static_cast<size_t>(end - contents);
  if (size >= 0x80) {
    std::memmove(contents + (std::bit_width(size) - 1) / 7, contents, size);
  }
  return PutVarint(contents - 1, size) + size;
}

// Reads a varint off the front of `bytes`. False if there is none.
inline bool TakeVarint(std::string_view& bytes, uint64_t& value) {
  if (!bytes.empty() && static_cast<uint8_t>(bytes[0]) < 0x80) [[likely]] {
    value = static_cast<uint8_t>(bytes[0]);
    bytes.remove_prefix(1);
    return true;
  }
  value = 0;
  for (size_t i = 0; i < bytes.size() && i < 10; ++i) {
    const auto byte = static_cast<uint8_t>(bytes[i]);
    value |= uint64_t{byte & 0x7fU} << (7 * i);
    if (byte < 0x80) {
      bytes.remove_prefix(i + 1);
      return true;
    }
  }
  return false;
}

struct Field {
  uint64_t number = 0;
  uint64_t value = 0;       // Of a varint; else 0.
  std::string_view bytes;   // Of a string, message or packed list; else empty.
  std::string_view source;  // The whole field as it was written.
};

// Calls `visit(const Field&)` for each field of a message. False if the message is malformed, which
// any bytes may safely be.
template <typename Visit>
[[nodiscard, gnu::always_inline]] inline bool ForEachField(std::string_view message, Visit visit) {
  while (!message.empty()) {
    const char* const begin = message.data();
    Field field;
    uint64_t tag = 0;
    uint64_t size = 0;
    if (!TakeVarint(message, tag)) return false;
    const uint64_t type = tag & 7;
    if (type == kVarint) {
      if (!TakeVarint(message, field.value)) return false;
    } else if (type == kDelimited) {
      if (!TakeVarint(message, size) || size > message.size()) return false;
      field.bytes = message.substr(0, size);
    } else {
      size = type == kFixed64 ? 8 : 4;
      if ((type != kFixed64 && type != kFixed32) || size > message.size()) return false;
    }
    message.remove_prefix(size);
    field.number = tag >> 3;
    field.source = std::string_view(begin, message.data() - begin);
    visit(field);
  }
  return true;
}

}  // namespace nearseq::wire
