#include "proto/transport.h"

#include <malloc.h>

#include <algorithm>
#include <cerrno>
#include <fstream>
#include <sstream>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "absl/synchronization/mutex.h"
#include "proto/utf8.h"

namespace nearseq {

grpc::Status ToGrpc(const absl::Status& status) {
  // The message travels in a header, and clients drop a call whose headers pass 8 KiB.
  constexpr size_t kMostBytes = 1500;
  const std::string message(status.message().substr(0, kMostBytes));
  return {static_cast<grpc::StatusCode>(status.code()), ToUtf8(message)};
}

absl::Status FromGrpc(const grpc::Status& status) {
  return {static_cast<absl::StatusCode>(status.error_code()), status.error_message()};
}

void Flatten(grpc::ByteBuffer& message, Buffer& out) {
  std::vector<grpc::Slice> slices;
  if (!message.Dump(&slices).ok()) return;
  out.Reserve(message.Length());
  for (const grpc::Slice& slice : slices) {
    out.Append({reinterpret_cast<const char*>(slice.begin()), slice.size()});
  }
  message.Clear();
}

absl::StatusOr<std::string> ReadCredential(const std::filesystem::path& path) {
  if (path.empty()) return "";
  const std::ifstream file(path);
  if (!file) return absl::ErrnoToStatus(errno, path.string());
  std::ostringstream contents;
  if (!(contents << file.rdbuf())) {
    return absl::InvalidArgumentError(absl::StrCat(path.string(), ": is empty or no file"));
  }
  return contents.str();
}

absl::StatusOr<std::vector<std::string>> ReadTokens(const std::filesystem::path& path) {
  const absl::StatusOr<std::string> contents = ReadCredential(path);
  if (!contents.ok()) return contents.status();
  std::vector<std::string> tokens;
  int number = 0;
  for (const absl::string_view line : absl::StrSplit(*contents, '\n')) {
    ++number;
    const absl::string_view token = absl::StripAsciiWhitespace(line);
    if (token.empty() || token[0] == '#') continue;
    if (!std::all_of(token.begin(), token.end(), absl::ascii_isgraph)) {
      return absl::InvalidArgumentError(
          absl::StrCat(path.string(), ":", number, ": a token is printable ASCII without spaces"));
    }
    tokens.emplace_back(token);
  }
  if (tokens.empty() && !path.empty()) {
    return absl::InvalidArgumentError(absl::StrCat(path.string(), ": holds no token"));
  }
  return tokens;
}

void TuneProcessForStreaming() {
  // Otherwise each message's memory goes back to the kernel, and the next one faults it in again.
  mallopt(M_MMAP_THRESHOLD, 16 << 20);  // NOLINT(concurrency-mt-unsafe): no thread runs yet.
  mallopt(M_TRIM_THRESHOLD, 64 << 20);  // NOLINT(concurrency-mt-unsafe)
  // Debian's Abseil keeps a graph of all locks taken, and gRPC takes many.
  absl::SetMutexDeadlockDetectionMode(absl::OnDeadlockCycle::kIgnore);
}

}  // namespace nearseq
