#include <algorithm>
#include <optional>
#include <span>
#include <utility>

#include "absl/strings/str_cat.h"
#include "engine/dna/letters.h"
#include "engine/search/describer.h"
#include "server/batch_job.h"
#include "server/handlers.h"
#include "server/requests.h"
#include "server/result_writer.h"

namespace nearseq::server {
namespace {

constexpr size_t kMostJobQueries = 2048;

// One request. See batch_job.h.
struct SearchBatch {
  using Result = Answer;
  class Runner;

  std::shared_ptr<const ServedGenome> genome;
  CheckedOptions options;
  Buffer request;
  QueryList queries;
  uint64_t first_index = 0;

  static size_t Bytes(const Answer& answer) { return answer.hits.capacity() * sizeof(Hit); }
  [[nodiscard]] const ServedFile& file() const { return genome->file(); }
  [[nodiscard]] size_t size() const { return queries.letters.size(); }

  [[nodiscard]] ResultHead Head(size_t query, const Answer& answer) const {
    return {first_index + query, queries.names[query], answer.hits.size(),
            options.CutShortBy(answer.more_hits)};
  }

  [[nodiscard]] size_t Reach(size_t begin, size_t end) const {
    if (end - begin == 1) return end;
    end = std::min(end, begin + kMostJobQueries);
    // Planning a new length takes time that nothing can interrupt, and lengths that are close cost
    // about the same. So the planner is asked only when the length changes by a quarter.
    size_t planned_length = 0;
    double each = 0;
    for (double total = 0; begin < end && total < kJobCost; total += each) {
      const size_t length = queries.letters[begin++].size();
      if (4 * length < 3 * planned_length || 4 * length > 5 * planned_length) {
        planned_length = length;
        each = genome->planner().Cost(options.search, length);
      }
    }
    return begin;
  }
};

class SearchBatch::Runner {
 public:
  Runner(const SearchBatch& batch, const Context& context, Scratch& scratch)
      : batch_(batch),
        options_(batch.options.search),
        context_(context),
        searcher_(scratch.searcher),
        describer_(batch.genome->genome().text(), options_) {}

  template <typename Sink>
  void Compute(size_t begin, size_t end, Sink sink, Searcher::Cancelled cancelled) {
    const std::span<const std::string_view> letters = batch_.queries.letters;
    const auto take = [&](size_t query, Answer& answer) {
      tally_.Add(answer);
      return sink(begin + query, answer);
    };
    while (begin < end) {
      // The engine gets each run of queries that this daemon's limits allow.
      Answer refusal;
      size_t allowed = 0;
      for (; begin + allowed < end; ++allowed) {
        refusal.status = CheckLimits(options_, letters[begin + allowed].size(), context_.limits);
        if (!refusal.status.ok()) break;
      }
      bool go_on = true;
      const size_t answered = searcher_.Search(
          batch_.genome->planner(), options_, letters.subspan(begin, allowed),
          [&](size_t query, Answer& answer) { return go_on = take(query, answer); }, cancelled);
      if (!go_on || answered < allowed || refusal.status.ok() || !take(allowed, refusal)) return;
      begin += allowed + 1;
    }
  }

  bool Write(size_t query, const Answer& answer, size_t& sent, Buffer& out) {
    if (!answer.hits.empty()) describer_.SetQuery(batch_.queries.letters[query]);
    const PackedText& text = batch_.genome->genome().text();
    return WritePiece(batch_.Head(query, answer), answer, sent, out, [&](size_t row) {
      if (row + kPrefetchedHits < answer.hits.size()) {
        const Hit& later = answer.hits[row + kPrefetchedHits];
        text.Prefetch(static_cast<int64_t>(later.position), later.span);
      }
      WriteRow(describer_.Describe(answer.hits[row]), out);
    });
  }

  [[nodiscard]] const Tally& tally() const { return tally_; }

 private:
  static constexpr size_t kPrefetchedHits = 8;

  void WriteRow(const Alignment& alignment, Buffer& out) {
    const std::string_view name = batch_.genome->sequence_name(alignment.sequence);
    const uint64_t flank = batch_.options.flank;
    if (flank == 0) return WriteHit(name, alignment, nullptr, out);
    const uint64_t length = batch_.genome->genome().sequence(alignment.sequence).length;
    Read(alignment, alignment.start - std::min(flank, alignment.start), alignment.start, left_);
    Read(alignment, alignment.end, std::min(alignment.end + flank, length), right_);
    HitExtras extras;
    extras.flank_5p = alignment.minus ? right_ : left_;
    extras.flank_3p = alignment.minus ? left_ : right_;
    WriteHit(name, alignment, &extras, out);
  }

  // Letters of the alignment's sequence, in its direction.
  void Read(const Alignment& alignment, uint64_t start, uint64_t end, std::string& letters) const {
    letters.resize(end - start);
    batch_.genome->genome().text().Extract(alignment.sequence, start, end, letters.data());
    if (alignment.minus) letters = ReverseComplement(letters);
  }

  const SearchBatch& batch_;
  const SearchOptions& options_;
  const Context& context_;
  Searcher& searcher_;
  Describer describer_;
  Tally tally_;
  std::string left_;
  std::string right_;
};

// What the requests of one call have settled so far.
class SearchCall {
 public:
  explicit SearchCall(const Context& context) : context_(context) {}

  absl::StatusOr<std::unique_ptr<Job>> operator()(Buffer request) {
    auto batch = std::make_shared<SearchBatch>();
    batch->request = std::move(request);
    v1::SearchStreamRequest head;  // A SearchRequest has the same fields.
    absl::Status status = ParseBatch(batch->request.view(), context_.limits, head, batch->queries);
    if (status.ok()) status = Settle(head);
    if (!status.ok()) return status;
    batch->genome = genome_;
    batch->options = options_;
    batch->first_index = queries_;
    queries_ += batch->size();
    return std::make_unique<BatchJob<SearchBatch>>(context_, std::move(batch));
  }

 private:
  absl::Status Settle(const v1::SearchStreamRequest& head) {
    if (head.has_options() || !genome_) {
      absl::StatusOr<CheckedOptions> options = CheckOptions(head.options(), context_.limits);
      if (!options.ok()) return options.status();
      options_ = *std::move(options);
      const absl::Status known = context_.registry.CheckScheme(options_.search.scheme);
      if (!known.ok()) return known;
    }
    if (!genome_) {
      auto genome = context_.registry.FindGenome(head.genome(), head.fingerprint());
      if (genome.ok()) genome_ = *genome;
      return genome.status();
    }
    const ServedFile& file = genome_->file();
    if ((head.genome().empty() || head.genome() == file.name) &&
        (head.fingerprint().empty() || head.fingerprint() == file.fingerprint)) {
      return absl::OkStatus();
    }
    return absl::InvalidArgumentError(
        absl::StrCat("a stream searches one genome, and this one began with '", file.name, "'"));
  }

  const Context& context_;
  std::shared_ptr<const ServedGenome> genome_;
  CheckedOptions options_;
  uint64_t queries_ = 0;
};

}  // namespace

Handler SearchHandler(const Context& context) { return SearchCall(context); }

}  // namespace nearseq::server
