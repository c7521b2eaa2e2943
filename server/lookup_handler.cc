#include <optional>
#include <span>
#include <utility>

#include "engine/dictionary/lookup.h"
#include "server/batch_job.h"
#include "server/handlers.h"
#include "server/requests.h"

namespace nearseq::server {
namespace {

constexpr size_t kJobLetters = 20'000;
constexpr size_t kLettersForAText = 10;  // What a text costs beside its letters.

// One request. See batch_job.h.
struct LookupBatch {
  struct Result {
    Answer summary;
    std::vector<PatternHit> hits;
    std::shared_ptr<const LookupResult> lookup;  // Holds the text that the hits lie in.
    size_t letters = 0;
  };
  class Runner;

  std::shared_ptr<const ServedDictionary> dictionary;
  CheckedOptions options;
  LookupOptions lookup;
  Buffer request;
  QueryList texts;

  static size_t Bytes(const Result& result) {
    return result.hits.capacity() * sizeof(PatternHit) + result.letters / 4;
  }
  [[nodiscard]] const ServedFile& file() const { return dictionary->file(); }
  [[nodiscard]] size_t size() const { return texts.letters.size(); }

  [[nodiscard]] ResultHead Head(size_t text, const Result& result) const {
    return {text, texts.names[text], result.hits.size(),
            options.CutShortBy(result.summary.more_hits)};
  }

  [[nodiscard]] size_t Reach(size_t begin, size_t end) const {
    for (size_t letters = 0; begin < end && letters < kJobLetters; ++begin) {
      letters += texts.letters[begin].size() + kLettersForAText;
    }
    return begin;
  }
};

class LookupBatch::Runner {
 public:
  Runner(const LookupBatch& batch, const Context& /*context*/, Scratch& /*scratch*/)
      : batch_(batch), dictionary_(batch.dictionary->dictionary()) {}

  template <typename Sink>
  void Compute(size_t begin, size_t end, Sink sink, absl::FunctionRef<bool()> cancelled) {
    const auto texts = std::span(batch_.texts.letters).subspan(begin, end - begin);
    absl::StatusOr<LookupResult> found = LookUp(dictionary_, batch_.lookup, texts, cancelled);
    if (!found.ok()) return;  // The options are checked, so it was cancelled.
    const auto lookup = std::make_shared<LookupResult>(*std::move(found));
    for (size_t i = 0; i < texts.size(); ++i) {
      TextAnswer& answer = lookup->answers[i];
      Result result = {{}, std::move(answer.hits), lookup, texts[i].size()};
      result.summary.status = answer.status;
      result.summary.k = lookup->options.k;
      result.summary.counts = answer.counts;
      result.summary.more_hits = answer.more_hits;
      result.summary.scheme = "01star0";
      // Texts are verified together, so the first is charged for all.
      result.summary.verifications = std::exchange(lookup->verifications, 0);
      tally_.Add(result.summary);
      if (!sink(begin + i, result)) return;
    }
  }

  bool Write(size_t text, const Result& result, size_t& sent, Buffer& out) {
    std::optional<Describer> describer;
    std::optional<uint32_t> described;
    return WritePiece(batch_.Head(text, result), result.summary, sent, out, [&](size_t row) {
      const PatternHit& hit = result.hits[row];
      const PatternInfo pattern = dictionary_.pattern(hit.pattern);
      if (!describer) describer.emplace(*result.lookup->text, result.lookup->options);
      if (std::exchange(described, hit.pattern) != hit.pattern)
        describer->SetQuery(pattern.letters);
      const HitExtras extras = {{}, {}, pattern.name, pattern.letters};
      WriteHit(batch_.texts.names[text], describer->Describe(hit.hit), &extras, out);
    });
  }

  [[nodiscard]] const Tally& tally() const { return tally_; }

 private:
  const LookupBatch& batch_;
  const Dictionary& dictionary_;
  Tally tally_;
};

absl::Status SetOptions(const v1::LookupOptions& asked, const Limits& limits, LookupBatch& batch) {
  const Dictionary& dictionary = batch.dictionary->dictionary();
  v1::SearchOptions search;
  search.set_k(asked.has_k() ? asked.k() : dictionary.k());
  search.set_distance(asked.distance());
  search.set_strand(asked.strand());
  search.set_all_ends(asked.all_ends());
  if (asked.has_max_hits()) search.set_max_hits(asked.max_hits());
  absl::StatusOr<CheckedOptions> options = CheckOptions(search, limits);
  if (!options.ok()) return options.status();
  batch.options = *std::move(options);
  const SearchOptions& checked = batch.options.search;
  batch.lookup = {.k = checked.k,
                  .distance = checked.distance,
                  .strands = checked.strands,
                  .all_ends = checked.all_ends,
                  .max_hits = checked.max_hits};
  return CheckLookup(dictionary, batch.lookup);
}

absl::StatusOr<std::unique_ptr<Job>> MakeLookupJob(const Context& context, Buffer request) {
  auto batch = std::make_shared<LookupBatch>();
  batch->request = std::move(request);
  v1::LookupRequest head;
  absl::Status status = ParseBatch(batch->request.view(), context.limits, head, batch->texts);
  if (!status.ok()) return status;
  auto dictionary = context.registry.FindDictionary(head.dictionary(), head.fingerprint());
  if (!dictionary.ok()) return dictionary.status();
  batch->dictionary = *std::move(dictionary);
  status = SetOptions(head.options(), context.limits, *batch);
  if (!status.ok()) return status;
  return std::make_unique<BatchJob<LookupBatch>>(context, std::move(batch));
}

}  // namespace

Handler LookupHandler(const Context& context) {
  return [&context](Buffer request) { return MakeLookupJob(context, std::move(request)); };
}

}  // namespace nearseq::server
