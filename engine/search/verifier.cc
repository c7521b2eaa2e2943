#include "engine/search/verifier.h"

#include <algorithm>

#include "engine/search/sites.h"

namespace nearseq {

void Verifier::Verify(const PackedText& text, const SearchOptions& options,
                      std::string_view letters, std::span<const Candidate> candidates,
                      Answer& answer) {
  constexpr size_t kCandidatesAtOnce = 8192;
  answer.k = ErrorsAllowed(options, letters.size());
  const Rules rules = RulesOf(options, static_cast<int>(letters.size()), answer.k);
  pattern_.Assign(options, letters);
  candidates_.assign(candidates.begin(), candidates.end());
  std::erase_if(candidates_, [&](Candidate c) { return !rules.Searches(c.minus()); });
  const std::span<const Candidate> sorted = SortDistinct(candidates_);
  hits_.Reset(Selection::Of(options));
  answer.verifications = VerifyRange(
      text, pattern_, rules, AllStarts(text),
      [&](StartRange& range) {
        return CandidatesNear(sorted, rules.drift(), kCandidatesAtOnce, range);
      },
      [] { return false; }, hits_);
  hits_.Finish(answer);
}

std::span<Candidate> Verifier::SortDistinct(std::span<Candidate> candidates) const {
  constexpr size_t kFewForVectors = 16;
  if (candidates.size() <= kFewForVectors) {
    std::ranges::sort(candidates);
  } else {
    static_assert(sizeof(Candidate) == sizeof(int64_t));
    // NOLINTNEXTLINE(*-reinterpret-cast): a candidate is one integer, and is ordered as that is.
    sorter_(reinterpret_cast<int64_t*>(candidates.data()), candidates.size(), hwy::SortAscending());
  }
  return candidates.first(std::ranges::unique(candidates).begin() - candidates.begin());
}

void Verifier::Compare(const PackedText& text, std::span<const Comparison> comparisons) {
  end_finder_.Find(text, comparisons);
}

void Verifier::Collect(const PackedText& text, std::span<const Comparison> comparisons,
                       size_t index, HitList& hits) {
  const Comparison& comparison = comparisons[index];
  SiteFinder sites(text, *comparison.pattern, *comparison.rules, AllStarts(text), aligner_, hits);
  sites.Add(end_finder_.ends(index), AllStarts(text));
  sites.Finish();
}

uint64_t Verifier::VerifyRange(const PackedText& text, const Pattern& pattern, const Rules& rules,
                               StartRange owned, Source source, absl::FunctionRef<bool()> stop,
                               HitList& hits) {
  constexpr int64_t kOverrun = 256;  // The step in which a site is followed past the owned range.
  SiteFinder sites(text, pattern, rules, owned, aligner_, hits);
  uint64_t verified = 0;
  for (int64_t next = owned.begin - 1; sites.Needs(next) && !stop();) {
    StartRange range{next, next < owned.end ? owned.end : next + kOverrun};
    const Comparison comparison{&pattern, &rules, source(range)};
    end_finder_.Find(text, {&comparison, 1});
    sites.Add(end_finder_.ends(0), range);
    verified += comparison.candidates.size();
    next = range.end;
  }
  sites.Finish();
  return verified;
}

std::span<const Candidate> CandidatesNear(std::span<const Candidate> candidates, int drift,
                                          size_t most, StartRange& range) {
  const auto from = [&](int64_t start) {
    return std::ranges::lower_bound(candidates, Candidate(start, false));
  };
  const auto own = from(range.begin + 1);
  if (std::cmp_greater(candidates.end() - own, most)) {
    range.end = std::min(range.end, own[static_cast<ptrdiff_t>(most)].start());
  }
  return {from(range.begin - drift), from(range.end + drift)};
}

}  // namespace nearseq
