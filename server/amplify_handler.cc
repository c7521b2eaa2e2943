#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "absl/strings/str_cat.h"
#include "engine/search/primer_pairs.h"
#include "server/batch_job.h"
#include "server/handlers.h"
#include "server/requests.h"

namespace nearseq::server {
namespace {

constexpr uint64_t kDefaultMaxProduct = 5000;
constexpr size_t kMostJobPairs = 64;

// One request. See batch_job.h.
struct AmplifyBatch {
  // There can be far more products than hits, so they are counted first and made as they are sent.
  struct Result {
    Answer primers;  // Both together, without the hits.
    std::optional<ProductFinder> finder;
    uint64_t products = 0;
    size_t hits = 0;
  };
  class Runner;

  std::shared_ptr<const ServedGenome> genome;
  CheckedOptions options;
  v1::AmplifyRequest request;

  static size_t Bytes(const Result& result) { return result.hits * sizeof(Product); }
  [[nodiscard]] const ServedFile& file() const { return genome->file(); }
  [[nodiscard]] size_t size() const { return request.pairs_size(); }
  [[nodiscard]] const v1::PrimerPair& pair(size_t index) const {
    return request.pairs(static_cast<int>(index));
  }

  [[nodiscard]] ResultHead Head(size_t index, const Result& result) const {
    return {index, pair(index).name(), result.products,
            options.CutShortBy(result.primers.more_hits)};
  }

  [[nodiscard]] size_t Reach(size_t begin, size_t end) const {
    const double each = 2 * genome->planner().Cost(options.search, pair(begin).forward().size());
    const double pairs = std::clamp<double>(kJobCost / (each + 1), 1, kMostJobPairs);
    return std::min(end, begin + static_cast<size_t>(pairs));
  }
};

v1::Primer ToApi(Primer primer) {
  return primer == Primer::kForward ? v1::PRIMER_FORWARD : v1::PRIMER_REVERSE;
}

Answer Together(const Answer& forward, const Answer& reverse) {
  Answer both;
  both.k = forward.k;
  for (int d = 0; d <= both.k; ++d) both.counts[d] = forward.counts[d] + reverse.counts[d];
  both.more_hits = forward.more_hits || reverse.more_hits;
  both.scheme = forward.scheme;
  if (reverse.scheme != forward.scheme) absl::StrAppend(&both.scheme, ",", reverse.scheme);
  both.nodes = forward.nodes + reverse.nodes;
  both.verifications = forward.verifications + reverse.verifications;
  return both;
}

class AmplifyBatch::Runner {
 public:
  Runner(const AmplifyBatch& batch, const Context& context, Scratch& scratch)
      : batch_(batch), limits_(context.limits), searcher_(scratch.searcher) {}

  template <typename Sink>
  void Compute(size_t begin, size_t end, Sink sink, Searcher::Cancelled cancelled) {
    for (size_t index = begin; index < end; ++index) {
      Result result;
      if (!Amplify(batch_.pair(index), cancelled, result) || !sink(index, result)) return;
    }
  }

  bool Write(size_t index, Result& result, size_t& sent, Buffer& out) {
    return WritePiece(batch_.Head(index, result), result.primers, sent, out, [&](size_t /*row*/) {
      Product product{};
      if (result.finder && result.finder->Next(product)) WriteProduct(product, out);
    });
  }

  [[nodiscard]] const Tally& tally() const { return tally_; }

 private:
  // False if it was cancelled.
  bool Amplify(const v1::PrimerPair& pair, Searcher::Cancelled cancelled, Result& result) {
    const SearchOptions& options = batch_.options.search;
    const std::array<std::string_view, 2> primers = {pair.forward(), pair.reverse()};
    std::array<Answer, 2> answers;
    for (size_t i = 0; i < 2; ++i) {
      Answer& answer = answers[i];
      answer.status = CheckLimits(options, primers[i].size(), limits_);
      const auto keep = [&](size_t /*query*/, Answer& found) {
        answer = std::move(found);
        return true;
      };
      if (answer.status.ok() && searcher_.Search(batch_.genome->planner(), options,
                                                 {&primers[i], 1}, keep, cancelled) == 0) {
        return false;
      }
      tally_.Add(answer);
      if (answer.status.ok()) continue;
      result.primers.status = {
          answer.status.code(),
          absl::StrCat(i == 0 ? "forward" : "reverse", " primer: ", answer.status.message())};
      return true;
    }
    const v1::AmplifyOptions& asked = batch_.request.options();
    result.primers = Together(answers[0], answers[1]);
    result.hits = answers[0].hits.size() + answers[1].hits.size();
    const ProductFinder& finder =
        result.finder.emplace(batch_.genome->genome().text(), answers[0].hits, answers[1].hits,
                              asked.has_max_product() ? asked.max_product() : kDefaultMaxProduct);
    return CountProducts(finder, cancelled, result);
  }

  bool CountProducts(ProductFinder finder, Searcher::Cancelled cancelled, Result& result) const {
    for (Product product{}; finder.Next(product); ++result.products) {
      if (result.products == limits_.max_hits) {
        result.primers.more_hits = true;
        break;
      }
      if (result.products % 4096 == 4095 && cancelled()) return false;
    }
    return true;
  }

  void WriteProduct(const Product& product, Buffer& out) const {
    using wire::PutNumber;
    const std::string_view name = batch_.genome->sequence_name(product.sequence);
    char* const row = wire::Open(out.Reserve(8 * wire::kFieldBytes + name.size()),
                                 v1::PairResult::kProductsFieldNumber);
    char* at = wire::PutBytes(row, v1::Product::kSequenceNameFieldNumber, name);
    at = PutNumber(at, v1::Product::kStartFieldNumber, product.start);
    at = PutNumber(at, v1::Product::kEndFieldNumber, product.end);
    at = PutNumber(at, v1::Product::kLeftPrimerFieldNumber, ToApi(product.left_primer));
    at = PutNumber(at, v1::Product::kRightPrimerFieldNumber, ToApi(product.right_primer));
    at = PutNumber(at, v1::Product::kLeftDistanceFieldNumber, product.left.distance);
    at = PutNumber(at, v1::Product::kRightDistanceFieldNumber, product.right.distance);
    out.Commit(wire::Close(row, at));
  }

  const AmplifyBatch& batch_;
  const Limits& limits_;
  Searcher& searcher_;
  Tally tally_;
};

absl::StatusOr<std::unique_ptr<Job>> MakeAmplifyJob(const Context& context,
                                                    std::string_view bytes) {
  auto batch = std::make_shared<AmplifyBatch>();
  v1::AmplifyRequest& request = batch->request;
  absl::Status status = CheckBatchSize(bytes, context.limits);
  if (status.ok()) status = Parse(bytes, request);
  for (const v1::PrimerPair& pair : request.pairs()) status.Update(CheckName(pair.name()));
  if (!status.ok()) return status;

  v1::SearchOptions search;
  search.set_k(request.options().k());
  search.set_distance(request.options().distance());
  search.set_exact_3p(request.options().exact_3p());
  absl::StatusOr<CheckedOptions> options = CheckOptions(search, context.limits);
  if (!options.ok()) return options.status();
  batch->options = *std::move(options);
  auto genome = context.registry.FindGenome(request.genome(), request.fingerprint());
  if (!genome.ok()) return genome.status();
  batch->genome = *std::move(genome);
  return std::make_unique<BatchJob<AmplifyBatch>>(context, std::move(batch));
}

}  // namespace

Handler AmplifyHandler(const Context& context) {
  return [&context](const Buffer& request) { return MakeAmplifyJob(context, request.view()); };
}

}  // namespace nearseq::server
