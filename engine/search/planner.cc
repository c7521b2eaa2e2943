#include "engine/search/planner.h"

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

}  // namespace

Planner::Planner(const Genome& genome, const Catalogue& catalogue)
    : genome_(genome), catalogue_(catalogue), index_size_(SizeOf(genome)) {}

absl::StatusOr<std::vector<Strategy>> Planner::Explain(const SearchOptions& options,
                                                       size_t length) const {
  if (absl::Status status = CheckLength(options, length); !status.ok()) return status;
  const Shape shape = ShapeOf(options, static_cast<int>(length), ErrorsAllowed(options, length));
  return RankStrategies(catalogue_, options.scheme, shape, index_size_);
}

absl::StatusOr<std::vector<Strategy>> Planner::Explain(const SearchOptions& options,
                                                       std::string_view letters) const {
  if (absl::Status status = CheckQuery(options, letters); !status.ok()) return status;
  absl::StatusOr<std::vector<Strategy>> ranked = Explain(options, letters.size());
  if (!ranked.ok()) return ranked;
  const Shape shape =
      ShapeOf(options, static_cast<int>(letters.size()), ErrorsAllowed(options, letters.size()));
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
  std::pair key{ShapeOf(options, length, k), options.scheme};
  {
    const std::lock_guard lock(mutex_);
    if (const auto found = plans_.find(key); found != plans_.end()) return found->second;
  }
  // Unlocked, so that a new shape holds up no other. Two threads may then make the same plan.
  auto ranked = RankStrategies(catalogue_, options.scheme, key.first, index_size_);
  if (!ranked.ok()) return ranked.status();
  auto plan = std::make_shared<const Plan>(
      Plan::Adaptive(std::move(ranked->front()), key.first, index_size_));

  const std::lock_guard lock(mutex_);
  if (plan_bytes_ + plan->bytes() > kMostPlanBytes) {
    plans_.clear();
    plan_bytes_ = 0;
  }
  if (plans_.emplace(std::move(key), plan).second) plan_bytes_ += plan->bytes();
  return plan;
}

}  // namespace nearseq
