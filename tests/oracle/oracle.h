// What a hit is, by brute force. It follows docs/hits.md word for word, uses the standard library
// alone, and must never share code with the engine that it judges.
#pragma once

#include <cstdint>
#include <optional>
#include <ostream>
#include <string>
#include <vector>

namespace nearseq::oracle {

inline constexpr int kNoCap = 1000;

struct Options {
  int k = 0;
  std::optional<int> errors_per_thousand;  // The error rate, exactly.
  bool hamming = false;
  bool ambiguous_is_mismatch = false;
  bool all_ends = false;

  std::string pam;
  std::string pam5;
  int exact_5p = 0;
  int exact_3p = 0;
  int max_mismatches = kNoCap;
  int max_insertions = kNoCap;
  int max_deletions = kNoCap;
  int max_indels = kNoCap;

  bool plus = true;
  bool minus = true;
  std::optional<int> strata;
  std::optional<size_t> max_hits;
  bool count = false;
};

struct Row {
  size_t sequence = 0;
  int64_t start = 0;
  int64_t end = 0;
  bool minus = false;
  int distance = 0;
  int mismatches = 0;
  int insertions = 0;
  int deletions = 0;
  std::string cigar;
  std::string match;

  bool operator==(const Row&) const = default;
};

struct Result {
  bool refused = false;
  std::vector<Row> rows;
  std::vector<uint64_t> counts;  // For each distance from 0 to K.
  bool more_hits = false;

  bool operator==(const Result&) const = default;
};

Result Search(const std::vector<std::string>& genome, const std::string& query,
              const Options& options);

// Replays a row's CIGAR on the genome, apart from how Search finds it. Returns what is wrong with
// the row, or nothing.
std::string Replay(const std::vector<std::string>& genome, const std::string& query,
                   const Options& options, const Row& row);

struct Product {
  size_t sequence = 0;
  int64_t start = 0;
  int64_t end = 0;
  bool right_is_reverse = false;
  int right_distance = 0;
  int64_t right_start = 0;
  bool left_is_reverse = false;
  int left_distance = 0;
  int64_t left_end = 0;

  auto operator<=>(const Product&) const = default;
};

// Sorted.
std::vector<Product> Amplify(const std::vector<std::string>& genome, const std::string& forward,
                             const std::string& reverse, const Options& options,
                             int64_t max_length);

std::ostream& operator<<(std::ostream& out, const Row& row);
std::ostream& operator<<(std::ostream& out, const Product& product);

// As the flags of `nearseq search`.
std::ostream& operator<<(std::ostream& out, const Options& options);

}  // namespace nearseq::oracle
