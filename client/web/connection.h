#pragma once

#include <httplib.h>

#include <atomic>
#include <chrono>
#include <string>

namespace nearseq::web {

// The socket of one request, with the limits that cpp-httplib's own lacks: on the bytes and the
// time of the whole request. It owns the socket. Not thread-safe.
class Connection final : public httplib::Stream {
 public:
  using Clock = std::chrono::steady_clock;

  // `patience` is for sending the whole request, and for each pause in reading the answer. At
  // `closing`, which must outlive it and may be moved forward at any time, it gives up.
  Connection(int socket, Clock::duration patience, const std::atomic<Clock::time_point>& closing);
  Connection(const Connection&) = delete;
  Connection& operator=(const Connection&) = delete;
  ~Connection() override;

  // The head has been read, and reading fails after so many further bytes.
  void AllowBody(size_t bytes) {
    allowed_ = bytes;
    in_head_ = false;
  }

  // A header's value as it was sent, where cpp-httplib decodes %XX. Empty if there is none.
  [[nodiscard]] std::string RawHeader(const std::string& name) const;

  // Whether the client has gone, or the gateway is closing.
  [[nodiscard]] bool Abandoned() const;

  [[nodiscard]] bool is_readable() const override;
  [[nodiscard]] bool is_writable() const override;
  ssize_t read(char* out, size_t size) override;
  ssize_t write(const char* bytes, size_t size) override;
  [[nodiscard]] socket_t socket() const override { return socket_; }

  // The gateway has no use for addresses.
  void get_remote_ip_and_port(std::string& /*ip*/, int& /*port*/) const override {}
  void get_local_ip_and_port(std::string& /*ip*/, int& /*port*/) const override {}

 private:
  [[nodiscard]] bool Await(int events, Clock::time_point deadline) const;
  bool Refill();

  int socket_;
  Clock::duration patience_;
  const std::atomic<Clock::time_point>& closing_;
  Clock::time_point read_by_ = Clock::now() + patience_;
  size_t allowed_ = 64 << 10;  // At first, for the head.
  bool in_head_ = true;
  std::string head_;
  bool begun_ = false;
  std::string received_;
  size_t next_ = 0;
};

}  // namespace nearseq::web
