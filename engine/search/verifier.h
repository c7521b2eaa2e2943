// The index proposes and the text decides. Whatever yields candidates only has to yield one for
// each hit; the verifier alone says what the hits are, so no strategy can change an answer.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "absl/functional/function_ref.h"
#include "engine/dna/packed_text.h"
#include "engine/search/aligner.h"
#include "engine/search/answer.h"
#include "engine/search/candidate.h"
#include "engine/search/ends.h"
#include "engine/search/hit_list.h"
#include "engine/search/options.h"
#include "hwy/contrib/sort/vqsort.h"

namespace nearseq {

// Every start that a hit in `text` can have, with room to spare.
inline StartRange AllStarts(const PackedText& text) {
  return {PackedText::begin() - 2 * kMaxErrors, static_cast<int64_t>(text.end())};
}

// Not thread-safe: each thread keeps one, for its memory.
class Verifier {
 public:
  // Gives the sorted, distinct candidates within the rules' drift of a range. It may move the
  // range's end down, to keep them few, but must leave it above the beginning.
  using Source = absl::FunctionRef<std::span<const Candidate>(StartRange& range)>;

  // Sets the answer's k, hits, counts, more_hits and verifications for a checked query. Candidates
  // come in any order, and strata are not applied.
  void Verify(const PackedText& text, const SearchOptions& options, std::string_view letters,
              std::span<const Candidate> candidates, Answer& answer);

  // Sorts candidates and moves the distinct ones to the front, which it returns.
  std::span<Candidate> SortDistinct(std::span<Candidate> candidates) const;

  // Verifies many small queries at once. Then Collect gives the hits of each.
  void Compare(const PackedText& text, std::span<const Comparison> comparisons);
  void Collect(const PackedText& text, std::span<const Comparison> comparisons, size_t index,
               HitList& hits);

  // Adds the hits that `owned` owns (see SiteFinder) for a query with any number of candidates.
  // Returns how many it verified. Ends early, with hits missing, once `stop` says so.
  uint64_t VerifyRange(const PackedText& text, const Pattern& pattern, const Rules& rules,
                       StartRange owned, Source source, absl::FunctionRef<bool()> stop,
                       HitList& hits);

 private:
  EndFinder end_finder_;
  Aligner aligner_;
  hwy::Sorter sorter_;

  // For Verify.
  Pattern pattern_;
  std::vector<Candidate> candidates_;
  HitList hits_;
};

// A Source's answer from sorted, distinct candidates: about `most` of them.
std::span<const Candidate> CandidatesNear(std::span<const Candidate> candidates, int drift,
                                          size_t most, StartRange& range);

}  // namespace nearseq
