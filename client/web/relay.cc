#include "client/web/relay.h"

#include <condition_variable>
#include <memory>
#include <mutex>
#include <optional>
#include <thread>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "proto/utf8.h"

namespace nearseq::web {
namespace {

constexpr std::chrono::milliseconds kLookInterval(100);

// A reply's text on its way between two threads, one piece at a time. Destruction cancels it.
class Pipe {
 public:
  Pipe(Reply reply, const client::Client& client, const std::string& token)
      : writer_(
            [this, write = std::move(reply.write), &client, token](const std::stop_token& stop) {
              client::Output out([&](std::string_view text) { return Put(text, stop); });
              absl::Status status = write(client.For(token, stop), out);
              if (status.ok() || begun_) status.Update(out.Flush());
              const std::lock_guard lock(mutex_);
              outcome_ = status;
              changed_.notify_all();
            }) {}

  // The next piece; after the last an empty one, or the reply's error.
  absl::StatusOr<std::string> Take(const Connection& connection) {
    std::unique_lock lock(mutex_);
    while (!changed_.wait_for(lock, kLookInterval, [&] { return !piece_.empty() || outcome_; })) {
      if (connection.Abandoned()) return absl::CancelledError("the connection is closing");
    }
    if (piece_.empty() && !outcome_->ok()) return *outcome_;
    changed_.notify_all();
    return std::exchange(piece_, {});
  }

 private:
  absl::Status Put(std::string_view text, const std::stop_token& stop) {
    std::unique_lock lock(mutex_);
    if (!changed_.wait(lock, stop, [&] { return piece_.empty(); })) return absl::CancelledError();
    piece_ = text;
    begun_ = true;
    changed_.notify_all();
    return absl::OkStatus();
  }

  std::mutex mutex_;
  std::condition_variable_any changed_;
  std::string piece_;
  std::optional<absl::Status> outcome_;
  bool begun_ = false;   // The writer's own.
  std::jthread writer_;  // Last, so that it starts after the rest and is joined before.
};

int HttpStatus(absl::StatusCode code) {
  switch (code) {
    case absl::StatusCode::kInvalidArgument:
    case absl::StatusCode::kOutOfRange:
      return 400;
    case absl::StatusCode::kUnauthenticated:
      return 401;
    case absl::StatusCode::kPermissionDenied:
      return 403;
    case absl::StatusCode::kNotFound:
      return 404;
    case absl::StatusCode::kFailedPrecondition:
      return 409;
    case absl::StatusCode::kResourceExhausted:
      return 429;
    case absl::StatusCode::kUnavailable:
    case absl::StatusCode::kCancelled:
      return 503;
    case absl::StatusCode::kDeadlineExceeded:
      return 504;
    default:
      return 502;
  }
}

std::string Disposition(std::string file_name) {
  for (char& byte : file_name) {
    if (!absl::ascii_isalnum(byte) && byte != '.' && byte != '-') byte = '_';
  }
  return absl::StrCat("inline; filename=\"", file_name, "\"");
}

}  // namespace

void Refuse(int status, const std::string& message, httplib::Response& response) {
  response.status = status;
  if (status == 401) response.set_header("WWW-Authenticate", "Bearer");
  if (status == 429 || status == 503) response.set_header("Retry-After", "1");
  response.set_content(
      absl::StrCat(R"({"error":{"status":)", status, R"(,"message":)", QuoteJson(message), "}}\n"),
      "application/json");
}

void Refuse(const absl::Status& error, httplib::Response& response) {
  Refuse(HttpStatus(error.code()), std::string(error.message()), response);
}

void Relay(Reply reply, const client::Client& client, const std::string& token,
           const Connection& connection, httplib::Response& response) {
  const std::string content_type = ContentType(reply.format);
  const std::string disposition = Disposition(reply.stem + "." + reply.format);
  const auto pipe = std::make_shared<Pipe>(std::move(reply), client, token);
  const absl::StatusOr<std::string> first = pipe->Take(connection);
  if (!first.ok()) return Refuse(first.status(), response);
  response.set_header("Content-Disposition", disposition);
  response.set_chunked_content_provider(
      content_type, [pipe, first, &connection](size_t /*offset*/, httplib::DataSink& sink) {
        absl::StatusOr<std::string> piece = first;
        for (; piece.ok() && !piece->empty(); piece = pipe->Take(connection)) {
          if (!sink.write(piece->data(), piece->size())) return false;
        }
        if (piece.ok()) sink.done();
        return piece.ok();
      });
}

}  // namespace nearseq::web
