// Finds every pattern of a dictionary in texts.
#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "engine/dictionary/dictionary.h"
#include "engine/dna/text_packer.h"
#include "engine/search/answer.h"
#include "engine/search/options.h"

namespace nearseq {

struct LookupOptions {
  std::optional<int> k;  // At most the dictionary's, which is the default.
  Distance distance = Distance::kEdit;
  Ambiguous ambiguous = Ambiguous::kIupac;  // Of the patterns' letters.
  Strands strands = Strands::kBoth;
  bool all_ends = false;
  uint64_t max_hits = std::numeric_limits<uint64_t>::max();  // For each text. It bounds memory too.

  // Candidates that are gathered before they are verified. It changes the work, never the answer.
  size_t candidate_batch = size_t{1} << 17;
};

struct PatternHit {
  Hit hit;
  uint32_t pattern;
};

// All that a lookup says about one text.
struct TextAnswer {
  // INVALID_ARGUMENT if the text holds anything but IUPAC letters and X; all else is then empty.
  absl::Status status;

  // By the pattern's place in the dictionary, then in the order of docs/hits.md.
  std::vector<PatternHit> hits;

  std::array<uint64_t, kMaxErrors + 1> counts{};  // Of `hits`, at each distance.
  bool more_hits = false;                         // Whether max_hits left out any.
};

// It refers to neither the dictionary nor the texts. A row for users is what a Describer of `text`
// and `options` makes of a hit, with the pattern's letters as its query.
struct LookupResult {
  std::vector<TextAnswer> answers;  // One for each text, in order.
  SearchOptions options;            // Its k is the one that was used.
  uint64_t verifications = 0;

  std::unique_ptr<TextPacker> packer;      // Owns the arrays of `text`.
  std::unique_ptr<const PackedText> text;  // Its sequences are the texts.
};

// INVALID_ARGUMENT, naming the option, if this dictionary cannot be searched so.
absl::Status CheckLookup(const Dictionary& dictionary, const LookupOptions& options);

// Fails as CheckLookup does, or with CANCELLED once `cancelled`, which is polled about every
// millisecond, returns true. Texts of some 100,000 letters in all are the efficient size of a call;
// any length works. Thread-safe.
absl::StatusOr<LookupResult> LookUp(const Dictionary& dictionary, const LookupOptions& options,
                                    std::span<const std::string_view> texts,
                                    absl::FunctionRef<bool()> cancelled);

}  // namespace nearseq
