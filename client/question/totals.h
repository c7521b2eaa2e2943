#pragma once

#include <chrono>
#include <cstdint>
#include <map>
#include <string>

#include "client/results.h"

namespace nearseq::client {

// The sums over a call's answers, as the option `stats` reports them. Not thread-safe.
struct Totals {
  void Add(const Outline& outline, const Summary& summary);

  // Lines of the form "name: value", each after `prefix`.
  [[nodiscard]] std::string Lines(const std::string& prefix) const;

  // One object with the same names.
  [[nodiscard]] std::string Json() const;

  std::chrono::steady_clock::time_point start = std::chrono::steady_clock::now();
  uint64_t queries = 0;
  uint64_t hits = 0;
  uint64_t nodes = 0;
  uint64_t verifications = 0;
  std::map<std::string, uint64_t, std::less<>> schemes;
  uint64_t skipped = 0;  // Records that were too short to search. They are not among `queries`.
  uint64_t refused = 0;
  uint64_t cut_short = 0;
};

}  // namespace nearseq::client
