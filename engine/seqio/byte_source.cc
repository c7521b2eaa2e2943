#include "engine/seqio/byte_source.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>
#include <utility>

namespace nearseq {
namespace {

constexpr size_t kPeekBytes = size_t{32} << 10;

std::string LastError() { return std::generic_category().message(errno); }

class FileSource final : public ByteSource {
 public:
  explicit FileSource(int descriptor) : descriptor_(descriptor) {}
  ~FileSource() override { close(descriptor_); }

 private:
  absl::StatusOr<size_t> Produce(std::span<char> out) override {
    while (true) {
      const ssize_t count = read(descriptor_, out.data(), out.size());
      if (count >= 0) return static_cast<size_t>(count);
      if (errno != EINTR) return absl::DataLossError("cannot read: " + LastError());
    }
  }

  int descriptor_;
};

class MemorySource final : public ByteSource {
 public:
  explicit MemorySource(std::string content) : content_(std::move(content)) {}

 private:
  absl::StatusOr<size_t> Produce(std::span<char> out) override {
    return content_.copy(out.data(), out.size(), produced());
  }

  std::string content_;
};

}  // namespace

absl::StatusOr<size_t> ByteSource::Read(std::span<char> out) {
  if (next_ == peeked_.size()) return Pull(out);
  const size_t count = peeked_.copy(out.data(), out.size(), next_);
  next_ += count;
  return count;
}

absl::StatusOr<std::string_view> ByteSource::Peek(size_t count) {
  while (peeked_.size() - next_ < count && !ended_) {
    peeked_.erase(0, std::exchange(next_, 0));
    const size_t kept = peeked_.size();
    peeked_.resize(kept + kPeekBytes);
    const absl::StatusOr<size_t> added = Pull(std::span(peeked_).subspan(kept));
    peeked_.resize(kept + added.value_or(0));
    if (!added.ok()) return added.status();
  }
  return std::string_view(peeked_).substr(next_);
}

absl::StatusOr<size_t> ByteSource::Pull(std::span<char> out) {
  if (ended_) return 0;
  absl::StatusOr<size_t> count = Produce(out);
  if (count.ok()) {
    produced_ += *count;
    ended_ = *count == 0;
  }
  return count;
}

absl::StatusOr<StoredFile> OpenStoredFile(const std::string& path) {
  const bool standard = path == "-";
  StoredFile file;
  file.name = standard ? "standard input" : path;
  const int descriptor =
      standard ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0) : open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) {
    const auto code = errno == ENOENT ? absl::StatusCode::kNotFound : absl::StatusCode::kUnknown;
    return absl::Status(code, file.name + ": cannot open: " + LastError());
  }
  file.bytes = std::make_unique<FileSource>(descriptor);
  struct stat facts {};
  if (fstat(descriptor, &facts) != 0) return file;
  if (S_ISDIR(facts.st_mode)) {
    return absl::InvalidArgumentError(file.name + ": is a folder, not a file");
  }
  if (S_ISREG(facts.st_mode)) file.size = facts.st_size;
  return file;
}

StoredFile StoreInMemory(std::string content, std::string name) {
  const uint64_t size = content.size();
  return {.bytes = std::make_unique<MemorySource>(std::move(content)),
          .name = std::move(name),
          .size = size};
}

}  // namespace nearseq
