#include "engine/dictionary/lookup.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include "absl/strings/escaping.h"
#include "absl/strings/str_cat.h"
#include "engine/dictionary/seed_scanner.h"
#include "engine/dna/letters.h"
#include "engine/search/verifier.h"

namespace nearseq {
namespace {

absl::Status CheckText(std::string_view text) {
  const auto bad = std::ranges::find_if(
      text, [](char letter) { return IupacSet(letter) == 0 && letter != 'X' && letter != 'x'; });
  if (bad == text.end()) return absl::OkStatus();
  return absl::InvalidArgumentError(absl::StrCat("letter ", bad - text.begin() + 1,
                                                 " of the text is '", absl::CHexEscape({&*bad, 1}),
                                                 "', which is no IUPAC letter"));
}

LookupResult Prepare(const Dictionary& dictionary, const LookupOptions& options,
                     std::span<const std::string_view> texts) {
  LookupResult result;
  result.options.k = options.k.value_or(dictionary.k());
  result.options.distance = options.distance;
  result.options.ambiguous = options.ambiguous;
  result.options.strands = options.strands;
  result.options.all_ends = options.all_ends;
  result.packer = std::make_unique<TextPacker>();
  result.answers.resize(texts.size());
  for (size_t index = 0; index < texts.size(); ++index) {
    result.answers[index].status = CheckText(texts[index]);
    if (result.answers[index].status.ok()) result.packer->Append(texts[index]);
    result.packer->EndSequence();
  }
  result.text = std::make_unique<PackedText>(result.packer->Finish());
  return result;
}

void SortAndCut(TextAnswer& answer, uint64_t max_hits) {
  std::ranges::sort(answer.hits, {}, [](const PatternHit& found) {
    const Hit& hit = found.hit;
    return std::tuple(found.pattern, int{hit.distance}, hit.position, hit.span, int{hit.minus});
  });
  if (answer.hits.size() <= max_hits) return;
  answer.hits.resize(max_hits);
  answer.more_hits = true;
}

// Scans the text from left to right, and verifies the candidates whenever a batch is full.
class Pass {
 public:
  Pass(const Dictionary& dictionary, const LookupOptions& options, LookupResult& result)
      : dictionary_(dictionary), options_(options), result_(result) {}

  // False if it was cancelled.
  bool Run(absl::FunctionRef<bool()> cancelled) {
    const PackedText& text = *result_.text;
    SeedScanner scanner(dictionary_, text, result_.options);
    size_t held = 0;
    for (uint64_t next = PackedText::begin(); next <= text.end();) {
      if (cancelled()) return false;
      scanner.Scan(next, candidates_);
      next += SeedScanner::kBlock;
      if (candidates_.size() < 2 * held + options_.candidate_batch) continue;
      if (!VerifyBefore(static_cast<int64_t>(next), cancelled)) return false;
      held = candidates_.size();
    }
    return VerifyBefore(std::numeric_limits<int64_t>::max(), cancelled);
  }

 private:
  using Candidates = std::span<const PatternCandidate>;

  // Verifies the candidates that no seed from `frontier` on can bear upon, and keeps the others.
  bool VerifyBefore(int64_t frontier, absl::FunctionRef<bool()> cancelled) {
    std::ranges::sort(candidates_);
    candidates_.erase(std::ranges::unique(candidates_).begin(), candidates_.end());
    std::vector<PatternCandidate> held;
    for (Candidates rest = candidates_; !rest.empty();) {
      if (cancelled()) return false;
      const auto end = std::ranges::find_if(rest, [&](const PatternCandidate& candidate) {
        return candidate.pattern != rest.front().pattern;
      });
      const Candidates own(rest.begin(), end);
      const size_t settled = CountSettled(own, frontier);
      if (settled > 0) Verify(own.first(settled));
      held.insert(held.end(), own.begin() + static_cast<ptrdiff_t>(settled), own.end());
      rest = rest.subspan(own.size());
    }
    candidates_.assign(held.begin(), held.end());
    return true;
  }

  // A site is judged by all its ends, so one pattern's candidates may be parted only where their
  // windows neither overlap nor touch.
  [[nodiscard]] size_t CountSettled(Candidates own, int64_t frontier) const {
    const int64_t length = std::ssize(dictionary_.pattern(own.front().pattern).letters);
    const int64_t apart = length + 2 * result_.options.k + 1;
    int64_t next_start = frontier - length;
    size_t count = own.size();
    while (count > 0 && own[count - 1].place.start() + apart >= next_start) {
      next_start = std::min(next_start, own[--count].place.start());
    }
    return count;
  }

  void Verify(Candidates own) {
    const uint32_t pattern = own.front().pattern;
    places_.clear();
    for (const PatternCandidate& candidate : own) places_.push_back(candidate.place);
    verifier_.Verify(*result_.text, result_.options, dictionary_.pattern(pattern).letters, places_,
                     verified_);
    result_.verifications += verified_.verifications;
    for (const Hit& hit : verified_.hits) {
      TextAnswer& answer = result_.answers[result_.text->segment(hit.segment).sequence];
      answer.hits.push_back({.hit = hit, .pattern = pattern});
      if (answer.hits.size() / 2 > options_.max_hits) SortAndCut(answer, options_.max_hits);
    }
  }

  const Dictionary& dictionary_;
  const LookupOptions& options_;
  LookupResult& result_;
  std::vector<PatternCandidate> candidates_;
  std::vector<Candidate> places_;
  Verifier verifier_;
  Answer verified_;
};

}  // namespace

absl::Status CheckLookup(const Dictionary& dictionary, const LookupOptions& options) {
  const int k = options.k.value_or(0);
  if (k < 0) return absl::InvalidArgumentError(absl::StrCat("k is ", k, "; the least is 0"));
  if (k <= dictionary.k()) return absl::OkStatus();
  return absl::InvalidArgumentError(
      absl::StrCat("k is ", k, "; the dictionary was built for at most ", dictionary.k()));
}

absl::StatusOr<LookupResult> LookUp(const Dictionary& dictionary, const LookupOptions& options,
                                    std::span<const std::string_view> texts,
                                    absl::FunctionRef<bool()> cancelled) {
  if (absl::Status status = CheckLookup(dictionary, options); !status.ok()) return status;
  LookupResult result = Prepare(dictionary, options, texts);
  if (!Pass(dictionary, options, result).Run(cancelled)) {
    return absl::CancelledError("the lookup was cancelled");
  }
  for (TextAnswer& answer : result.answers) {
    SortAndCut(answer, options.max_hits);
    for (const PatternHit& found : answer.hits) ++answer.counts[found.hit.distance];
  }
  return result;
}

}  // namespace nearseq
