#include "engine/search/adapter.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <utility>

#include "engine/dna/prefetch.h"
#include "engine/scheme/trie.h"
#include "engine/search/kmer_number.h"

namespace nearseq {
namespace {

constexpr int kProbeStep = 5;  // In letters.

// A search's score is a product of powers of its probes, which falls with each exact letter past
// the k-mer, plus what chance gives. Fitted to the work for reads of human chromosome X, which
// hardly moves when any of these does by a third.
constexpr float kExactWeight = 0.7F;
constexpr float kLongerWeight = 0.4F;
constexpr int kLongerLetters = 20;
constexpr float kScoreBias = -0.6F;
constexpr float kBiasForLetter = -0.15F;
constexpr double kChanceAgreement = 0.28;

// A query with a plan of its own fills no vector together with others, so the change must be worth
// it: this is the score from which alternatives are looked at, and the share of it to get below.
constexpr float kLeastScore = 3000;
constexpr float kScoreToBeat = 0.7F;

// Within 6% of the true functions, and the same on every CPU.
constexpr float kMantissas = 0x1p23F;
float RoughLog2(float x) {
  return static_cast<float>(std::bit_cast<int32_t>(x)) / kMantissas - 127;
}
float RoughExp2(float x) {
  return std::bit_cast<float>(static_cast<int32_t>((x + 127) * kMantissas));
}

int ProbeCount(int length, int kmer_length) {
  return std::max(0, length - kmer_length) / kProbeStep + 1;
}

}  // namespace

PlanChoice::PlanChoice(std::vector<Strategy> strategies, Shape shape, const IndexSize& index)
    : shape_(std::move(shape)), index_(index) {
  for (Strategy& strategy : strategies) {
    Alternative& alternative = alternatives_.emplace_back();
    alternative.strategy = std::move(strategy);
    for (const auto& group : GroupByOrder(alternative.strategy.scheme)) {
      AddSeed(group.front(), alternative);
    }
  }
}

// The probes nearest to the k-mers within the letters from `begin` up to `end`; at least one.
PlanChoice::Span PlanChoice::SpanOf(int begin, int end, float weight) const {
  const int count = ProbeCount(shape_.length, index_.kmer_length);
  const auto nearest = [&](int letter) {
    return std::clamp((letter + kProbeStep / 2) / kProbeStep, 0, count - 1);
  };
  const int last_begin = end - index_.kmer_length;
  const int middle = (begin + last_begin) / 2;
  const int first = nearest(std::min(begin, middle));
  const int last = nearest(std::max(last_begin, middle)) + 1;
  return {first, last, weight / static_cast<float>(last - first)};
}

void PlanChoice::AddSeed(const Search& search, Alternative& alternative) const {
  const Partition& parts = alternative.strategy.parts;
  int begin = std::accumulate(parts.begin(), parts.begin() + search.order.front(), 0);
  int end = begin;
  size_t next = 0;
  const auto take = [&](int most) {
    const int part = search.order[next++];
    const int letters = std::min(most, parts[part]);
    part < search.order.front() ? begin -= letters : end += letters;
    return letters;
  };
  while (next < parts.size() && search.upper[next] == 0) take(shape_.length);
  const int exact_letters = end - begin;
  const Span exact = SpanOf(begin, end, kExactWeight);
  for (int left = kLongerLetters; left > 0 && next < parts.size();) left -= take(left);
  const auto past_kmer = static_cast<float>(exact_letters - index_.kmer_length);
  alternative.seeds.push_back({exact, SpanOf(begin, end, kLongerWeight),
                               kScoreBias + kBiasForLetter * std::min(past_kmer, 100.0F)});
  alternative.by_chance += static_cast<float>(static_cast<double>(index_.letters) / index_.shards *
                                              std::pow(kChanceAgreement, exact_letters));
}

float PlanChoice::Score(const Alternative& alternative, std::span<const float> sums) {
  const auto of = [&](const Span& span) {
    return span.weight * (sums[span.last] - sums[span.first]);
  };
  float score = alternative.by_chance;
  for (const Seed& seed : alternative.seeds) {
    score += RoughExp2(of(seed.exact) + of(seed.longer) + seed.bias);
  }
  return score;
}

const Plan* PlanChoice::Choose(std::span<const float> sums) const {
  const float own = Score(alternatives_.front(), sums);
  if (own < kLeastScore) return nullptr;
  float least = kScoreToBeat * own;
  const Alternative* best = nullptr;
  for (const Alternative& alternative : alternatives_) {
    if (const float score = Score(alternative, sums); score < least) {
      least = score;
      best = &alternative;
    }
  }
  if (best == nullptr) return nullptr;
  std::call_once(best->compiled, [&] {
    best->plan = std::make_unique<const Plan>(best->strategy, shape_, index_);
  });
  return best->plan.get();
}

void Adapter::Adapt(const Genome& genome, std::span<WalkQuery> queries) {
  constexpr size_t kProbesAhead = 48;
  if (genome.shards().empty()) return;
  const FmIndex& shard = genome.shards().front();  // It stands for all.
  const auto probes_of = [&](const WalkQuery& query) {
    return query.plan->choice ? ProbeCount(query.pattern->length(), shard.kmer_length) : 0;
  };
  kmers_.clear();
  for (const WalkQuery& query : queries) {
    for (int probe = 0, count = probes_of(query); probe < count; ++probe) {
      const int after = query.pattern->length() - shard.kmer_length - probe * kProbeStep;
      kmers_.push_back(KmerNumber(query.pattern->Load(true, after), false, shard.kmer_length));
    }
  }
  if (kmers_.empty()) return;
  kmers_.resize(kmers_.size() + kProbesAhead);
  const Row* kmer = kmers_.data();
  for (size_t i = 0; i < kProbesAhead; ++i) PrefetchLine(&shard.kmers[kmer[i]]);
  for (WalkQuery& query : queries) {
    if (!query.plan->choice) continue;
    sums_.assign(1, 0);
    for (int left = probes_of(query); left > 0; --left, ++kmer) {
      PrefetchLine(&shard.kmers[kmer[kProbesAhead]]);
      const Row occurrences = shard.kmers[*kmer + 1].forward - shard.kmers[*kmer].forward;
      sums_.push_back(sums_.back() + RoughLog2(1 + static_cast<float>(occurrences)));
    }
    if (const Plan* better = query.plan->choice->Choose(sums_)) query.plan = better;
  }
}

}  // namespace nearseq
