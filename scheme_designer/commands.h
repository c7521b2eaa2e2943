// The commands of nearseq-scheme. Each prints its result on standard output, and fails with
// INVALID_ARGUMENT for a wrong call.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "engine/scheme/scheme.h"

namespace nearseq {

// The flags of all commands, each within its own range.
struct SchemeFlags {
  std::string scheme;  // A built-in name or a file.
  std::optional<int> k;
  std::string parts;
  int length = 0;
  int sigma = 4;
  std::vector<double> frequencies;  // In place of sigma.
  std::optional<double> text_length;
  std::string distance = "hamming";

  std::string method;
  int pieces = 0;
  std::optional<int> searches;
  double time_limit = 60;

  std::string pam;
  int max_mismatches = kMaxErrors;
  int max_indels = kMaxErrors;
  int kmer_length = 13;
  int sample_step = 4;
  int rounds = 20'000;
  uint32_t seed = 1;
};

absl::Status RunCheck(const SchemeFlags& flags);
absl::Status RunCost(const SchemeFlags& flags);
absl::Status RunPartition(const SchemeFlags& flags);
absl::Status RunDesign(const SchemeFlags& flags);
absl::Status RunSeeds(const SchemeFlags& flags);

}  // namespace nearseq
