// Results as text. docs/commands.md describes each format.
//
// A writer puts any header into its Output when it is made, and flushes in Poll. The Output must
// outlive it.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "client/format/output.h"
#include "client/results.h"

namespace nearseq::client {

enum class Format : uint8_t { kTsv, kSam, kBed, kJsonl, kAlign };

struct SamSequence {
  std::string name;
  uint64_t length = 0;
  std::string md5;
};

// What a writer must know of the search.
struct WriterOptions {
  std::string pam;
  std::string pam5;
  bool flanks = false;
  bool lookup = false;  // Queries are texts, and hits name their patterns.

  // For a search that only counts: the largest distance that gets a column.
  std::optional<uint32_t> count_up_to;

  bool color = false;  // For kAlign.

  // For kSam's header.
  std::vector<SamSequence> sequences;
  std::string version;
  std::string command_line;
};

// INVALID_ARGUMENT if the format has no place for what the options ask.
absl::Status CheckFormat(Format format, const WriterOptions& options);

// Requires CheckFormat(format, options).ok().
std::unique_ptr<ResultSink> MakeWriter(Format format, WriterOptions options, Output& out);

}  // namespace nearseq::client
