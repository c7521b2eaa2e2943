#include "engine/seqio/line_reader.h"

#include <algorithm>
#include <utility>

namespace nearseq {
namespace {

constexpr size_t kReadBytes = size_t{64} << 10;  // Small enough to be parsed from the cache.

}  // namespace

absl::StatusOr<LineReader> LineReader::Open(absl::StatusOr<StoredFile> file) {
  if (!file.ok()) return file.status();
  LineReader reader;
  reader.stored_ = file->bytes.get();
  reader.stored_size_ = file->size;
  reader.name_ = std::move(file->name);
  auto text = Decompress(std::move(file->bytes));
  if (text.ok()) text = DecodeToUtf8(*std::move(text));
  if (!text.ok()) {
    return absl::Status(text.status().code(), reader.At(1, std::string(text.status().message())));
  }
  reader.text_ = *std::move(text);
  return reader;
}

std::string_view LineReader::Peek(size_t count) {
  while (end_ - begin_ < count && ReadMore()) {
  }
  return {buffer_.data() + begin_, end_ - begin_};
}

std::string LineReader::At(uint64_t line, std::string_view text) const {
  return name_ + ", line " + std::to_string(line) + ": " + std::string(text);
}

void LineReader::Stop(absl::Status error) {
  status_.Update(std::move(error));
  begin_ = end_;
}

bool LineReader::Fail(uint64_t line, std::string_view cause) {
  Stop(absl::InvalidArgumentError(At(line, cause)));
  return false;
}

// Requires that the unread text holds no line end.
bool LineReader::Refill(std::string_view& line, bool whole) {
  while (whole || end_ - begin_ < kReadBytes) {
    const size_t searched = end_ - begin_;
    if (!ReadMore()) break;
    if (Peek(0).find('\n', searched) != std::string_view::npos) return Take(line);
  }
  if (begin_ == end_ || !status_.ok()) return false;
  line = Advance(end_ - begin_, false);
  return true;
}

bool LineReader::ReadMore() {
  if (!status_.ok()) return false;
  if (begin_ > 0) std::memmove(buffer_.data(), buffer_.data() + begin_, end_ - begin_);
  end_ -= std::exchange(begin_, 0);
  if (buffer_.size() < end_ + kReadBytes) buffer_.resize(end_ + kReadBytes);
  const std::span<char> room(buffer_.data() + end_, kReadBytes);
  const absl::StatusOr<size_t> count = text_->Read(room);
  if (!count.ok()) {
    const uint64_t unread_lines = std::count(buffer_.data(), room.data(), '\n');
    const uint64_t line = line_ + unread_lines + (at_line_start_ ? 1 : 0);
    status_ = absl::Status(count.status().code(), At(line, std::string(count.status().message())));
    end_ = 0;
    return false;
  }
  end_ += UnifyLineEnds(room.first(*count));
  return *count > 0;
}

// Turns CRLF and CR into LF in place, and returns the new length.
size_t LineReader::UnifyLineEnds(std::span<char> text) {
  if (!after_carriage_return_ && std::memchr(text.data(), '\r', text.size()) == nullptr) {
    return text.size();
  }
  size_t length = 0;
  bool after_return = after_carriage_return_;
  for (const char byte : text) {
    if (byte != '\n' || !after_return) text[length++] = byte == '\r' ? '\n' : byte;
    after_return = byte == '\r';
  }
  after_carriage_return_ = after_return;
  return length;
}

}  // namespace nearseq
