#include <utility>

#include "server/handlers.h"
#include "server/requests.h"

namespace nearseq::server {
namespace {

// `longest` is the length of the longest string that a search can enumerate.
void DescribePlan(const Strategy& strategy, int longest, v1::Plan& out) {
  out.set_scheme(strategy.scheme.name);
  out.mutable_parts()->Add(strategy.parts.begin(), strategy.parts.end());
  out.set_nodes(strategy.nodes);
  out.set_cost(strategy.cost);
  for (size_t i = 0; i < strategy.scheme.searches.size(); ++i) {
    const Search& search = strategy.scheme.searches[i];
    v1::PlannedSearch& planned = *out.add_searches();
    for (const int part : search.order) planned.add_order(part + 1);
    planned.mutable_lower()->Add(search.lower.begin(), search.lower.end());
    planned.mutable_upper()->Add(search.upper.begin(), search.upper.end());
    if (strategy.switch_depths[i] <= longest) planned.set_switch_depth(strategy.switch_depths[i]);
  }
}

class ExplainJob final : public Job {
 public:
  ExplainJob(std::shared_ptr<const ServedGenome> genome, SearchOptions options, size_t length,
             std::string letters)
      : genome_(std::move(genome)),
        options_(std::move(options)),
        length_(length),
        letters_(std::move(letters)) {}

  absl::StatusOr<Progress> Run(Step& /*step*/) override {
    const auto strategies = letters_.empty() ? genome_->planner().Explain(options_, length_)
                                             : genome_->planner().Explain(options_, letters_);
    if (!strategies.ok()) return strategies.status();
    v1::ExplainResponse response;
    response.mutable_source()->set_name(genome_->file().name);
    response.mutable_source()->set_fingerprint(genome_->file().fingerprint);
    const int k = ErrorsAllowed(options_, length_);
    response.set_k(k);
    const int longest = static_cast<int>(length_ + options_.pam.size() + options_.pam5.size()) + k;
    for (const Strategy& strategy : *strategies) {
      DescribePlan(strategy, longest,
                   response.has_chosen() ? *response.add_runners_up() : *response.mutable_chosen());
    }
    return Progress{response.SerializeAsString(), true, 0};
  }

  [[nodiscard]] bool small() const override { return true; }

 private:
  std::shared_ptr<const ServedGenome> genome_;
  SearchOptions options_;
  size_t length_;
  std::string letters_;  // Empty if only the length is known.
};

absl::StatusOr<std::unique_ptr<Job>> MakeExplainJob(const Context& context,
                                                    std::string_view bytes) {
  v1::ExplainRequest request;
  if (absl::Status status = Parse(bytes, request); !status.ok()) return status;
  const absl::StatusOr<CheckedOptions> checked = CheckOptions(request.options(), context.limits);
  if (!checked.ok()) return checked.status();
  auto genome = context.registry.FindGenome(request.genome(), request.fingerprint());
  if (!genome.ok()) return genome.status();
  const size_t length = request.has_sequence() ? request.sequence().size() : request.length();
  absl::Status status = CheckLimits(checked->search, length, context.limits);
  if (request.has_sequence()) status.Update(CheckQuery(checked->search, request.sequence()));
  if (!status.ok()) return status;
  return std::make_unique<ExplainJob>(*std::move(genome), checked->search, length,
                                      request.sequence());
}

}  // namespace

Handler ExplainHandler(const Context& context) {
  return [&context](const Buffer& request) { return MakeExplainJob(context, request.view()); };
}

}  // namespace nearseq::server
