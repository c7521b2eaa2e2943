#include "engine/search/planner.h"

#include <bit>

#include "engine/scheme/partition.h"
#include "engine/search/adapter.h"
#include "engine/search/plan.h"
#include "engine/search/rules.h"

namespace nearseq {
namespace {

// Room for trimmed reads of every length. Clients can ask for any number of shapes, so there must
// be a bound.
constexpr size_t kMostPlanBytes = size_t{256} << 20;

IndexSize SizeOf(const Genome& genome) {
  IndexSize size{.shards = static_cast<int>(genome.shards().size())};
  for (const FmIndex& shard : genome.shards()) {
    size.letters += shard.text_end - shard.text_begin;
    size.kmer_length = shard.kmer_length;
    size.sample_step = static_cast<int>(shard.sample_step);
  }
  return size;
}

// Trimmed reads come in every length, and ranking takes milliseconds. So long patterns share the
// ranking of a length that is within a sixteenth of theirs.
Shape RoundedShape(Shape shape) {
  constexpr int kShortestRounded = 64;
  if (shape.length >= kShortestRounded && shape.shortcuts && shape.exact_5p + shape.exact_3p == 0) {
    const int step = static_cast<int>(std::bit_floor(static_cast<unsigned>(shape.length))) / 8;
    shape.length = (shape.length + step / 2) / step * step;
  }
  return shape;
}

Strategy ScaledTo(int length, Strategy strategy) {
  if (!strategy.parts.empty()) strategy.parts = ScaledPartition(length, strategy.parts);
  return strategy;
}

}  // namespace

Planner::Planner(const Genome& genome, const Catalogue& catalogue)
    : genome_(genome), catalogue_(catalogue), index_size_(SizeOf(genome)) {}

absl::StatusOr<std::vector<Strategy>> Planner::Explain(const SearchOptions& options,
                                                       size_t length) const {
  if (absl::Status status = CheckLength(options, length); !status.ok()) return status;
  const Shape shape = ShapeOf(options, static_cast<int>(length), ErrorsAllowed(options, length));
  auto ranked = RankStrategies(catalogue_, options.scheme, RoundedShape(shape), index_size_);
  if (!ranked.ok()) return ranked;
  for (Strategy& strategy : *ranked) strategy = ScaledTo(shape.length, std::move(strategy));
  return ranked;
}

absl::StatusOr<std::vector<Strategy>> Planner::Explain(const SearchOptions& options,
                                                       std::string_view letters) const {
  if (absl::Status status = CheckQuery(options, letters); !status.ok()) return status;
  auto ranked = Explain(options, letters.size());
  if (!ranked.ok()) return ranked;
  const int k = ErrorsAllowed(options, letters.size());
  const Shape shape = ShapeOf(options, static_cast<int>(letters.size()), k);
  const Plan plan = Plan::Adaptive(ranked->front(), shape, index_size_);
  Pattern pattern;
  pattern.Assign(options, letters);
  WalkQuery query{&pattern, nullptr, &plan};
  Adapter().Adapt(genome_, {&query, 1});
  ranked->front() = query.plan->strategy;
  return ranked;
}

double Planner::Cost(const SearchOptions& options, size_t length) const {
  if (!CheckLength(options, length).ok()) return 0;
  const auto plan = PlanFor(options, static_cast<int>(length), ErrorsAllowed(options, length));
  if (!plan.ok()) return 0;
  return (*plan)->strategy.cost * (options.strands == Strands::kBoth ? 2 : 1);
}

absl::StatusOr<std::shared_ptr<const Plan>> Planner::PlanFor(const SearchOptions& options,
                                                             int length, int k) const {
  return PlanOf({ShapeOf(options, length, k), options.scheme});
}

absl::StatusOr<Strategy> Planner::Choose(const Key& key) const {
  const auto& [shape, scheme] = key;
  if (const Shape rounded = RoundedShape(shape); rounded != shape) {
    const auto plan = PlanOf({rounded, scheme});
    if (!plan.ok()) return plan.status();
    return ScaledTo(shape.length, (*plan)->strategy);
  }
  auto ranked = RankStrategies(catalogue_, scheme, shape, index_size_);
  if (!ranked.ok()) return ranked.status();
  return std::move(ranked->front());
}

absl::StatusOr<std::shared_ptr<const Plan>> Planner::PlanOf(Key key) const {
  {
    const std::lock_guard lock(mutex_);
    if (const auto found = plans_.find(key); found != plans_.end()) return found->second;
  }
  // Unlocked, so that a new shape holds up no other. Two threads may then make the same plan.
  absl::StatusOr<Strategy> chosen = Choose(key);
  if (!chosen.ok()) return chosen.status();
  auto plan =
      std::make_shared<const Plan>(Plan::Adaptive(*std::move(chosen), key.first, index_size_));

  const std::lock_guard lock(mutex_);
  if (plan_bytes_ + plan->bytes() > kMostPlanBytes) {
    plans_.clear();
    plan_bytes_ = 0;
  }
  if (plans_.emplace(std::move(key), plan).second) plan_bytes_ += plan->bytes();
  return plan;
}

}  // namespace nearseq
