#include "engine/search/searcher.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "absl/container/node_hash_map.h"
#include "engine/search/adapter.h"
#include "engine/search/wave_runner.h"

namespace nearseq {
namespace {

// Costly queries fill the frontier on their own, so a wave ends at about a millisecond of work.
constexpr double kWaveCost = 200'000;

// What queries of one length have in common at one k.
struct Setup {
  absl::Status status;
  int k = 0;
  Rules rules;
  const Plan* plan = nullptr;
  std::shared_ptr<const Plan> pinned;  // The planner may drop it meanwhile.
};

struct Slot {
  Pattern pattern;
  int length = 0;
  const Setup* setup = nullptr;
  bool answered = false;
  Answer answer;  // If it is answered before the wave's last pass.
};

}  // namespace

struct Searcher::Memory {
  Memory(const Limits& work_limits, Crew* crew) : limits(work_limits), runner(limits, crew) {}

  Limits limits;
  Adapter adapter;
  WaveRunner runner;
  std::vector<Slot> slots;
  std::vector<WalkQuery> queries;  // Those of one pass,
  std::vector<size_t> owners;      // and the slot of each.
};

// One call of Search.
class Searcher::Call {
 public:
  Call(Memory& memory, const Planner& planner, const Plan* plan, const SearchOptions& options,
       Sink sink, Cancelled cancelled)
      : memory_(memory),
        planner_(planner),
        plan_(plan),
        options_(options),
        sink_(sink),
        cancelled_(cancelled) {}

  size_t Run(std::span<const std::string_view> queries) {
    while (delivered_ < queries.size() && !cancelled_()) {
      Admit(queries.subspan(delivered_));
      if ((options_.strata && !FindStrata(*options_.strata)) || !Finish()) break;
    }
    return delivered_;
  }

 private:
  // Takes the first queries into the wave.
  void Admit(std::span<const std::string_view> queries) {
    const size_t most = std::min(queries.size(), memory_.limits.wave_queries);
    if (memory_.slots.size() < most) memory_.slots.resize(most);
    size_t size = 0;
    for (double cost = 0; size < most && cost < kWaveCost; ++size) {
      Slot& slot = memory_.slots[size];
      absl::Status status = Prepare(queries[size], slot);
      slot.answered = !status.ok();
      if (slot.answered) {
        slot.answer = Answer();
        slot.answer.status = std::move(status);
      } else {
        cost += slot.setup->plan->strategy.cost;
      }
    }
    wave_ = std::span(memory_.slots).first(size);
    wave_begin_ = delivered_;
  }

  absl::Status Prepare(std::string_view letters, Slot& slot) {
    if (!CheckLength(options_, letters.size()).ok() || !slot.pattern.Assign(options_, letters)) {
      return CheckQuery(options_, letters);
    }
    slot.length = static_cast<int>(letters.size());
    slot.setup = &SetupFor(slot.length, FullK(slot));
    return slot.setup->status;
  }

  [[nodiscard]] int FullK(const Slot& slot) const { return ErrorsAllowed(options_, slot.length); }

  const Setup& SetupFor(int length, int k) {
    const auto [place, is_new] = setups_.try_emplace(std::pair(length, k));
    Setup& setup = place->second;
    if (!is_new) return setup;
    setup.k = k;
    setup.rules = RulesOf(options_, length, k);
    setup.plan = plan_;
    if (plan_ != nullptr) return setup;
    auto plan = planner_.PlanFor(options_, length, k);
    if (!plan.ok() && k < ErrorsAllowed(options_, length)) {
      // A named scheme need not have a form for the smaller k of a stratum.
      SearchOptions any_scheme = options_;
      any_scheme.scheme = kAutoScheme;
      plan = planner_.PlanFor(any_scheme, length, k);
    }
    setup.status = plan.status();
    if (plan.ok()) setup.pinned = *std::move(plan);
    setup.plan = setup.pinned.get();
    return setup;
  }

  void AddToPass(size_t index, const Setup& setup) {
    memory_.queries.push_back({&wave_[index].pattern, &setup.rules, setup.plan});
    memory_.owners.push_back(index);
  }

  // Runs the queries that were added, and gives `take` each one's slot and answer.
  bool RunPass(Selection selection, Sink take) {
    const auto deliver = [&](size_t query, Answer& answer) {
      const size_t index = memory_.owners[query];
      answer.k = FullK(wave_[index]);
      return take(index, answer);
    };
    memory_.adapter.Adapt(planner_.genome(), memory_.queries);
    const bool whole =
        memory_.runner.Run({planner_.genome(), memory_.queries, selection, deliver, cancelled_});
    memory_.queries.clear();
    memory_.owners.clear();
    return whole;
  }

  // Lowers each query's k to its best distance plus `strata`, by trying 0, 1, 2... errors. Raising
  // k only adds hits, so a search at the lower k gives just the wanted ones.
  bool FindStrata(int strata) {
    constexpr uint64_t kMostHeldHits = 256;
    const Selection probe{strata == 0 ? std::min(options_.max_hits, kMostHeldHits) : 0,
                          options_.count_only || strata > 0};
    for (Slot& slot : wave_) slot.answer.nodes = slot.answer.verifications = 0;
    for (int best = 0; best < kMaxErrors - strata; ++best) {
      for (size_t i = 0; i < wave_.size(); ++i) {
        if (!wave_[i].answered && best + strata < wave_[i].setup->k) {
          AddToPass(i, SetupFor(wave_[i].length, best));
        }
      }
      if (memory_.queries.empty()) break;
      const bool whole = RunPass(probe, [&](size_t index, Answer& answer) {
        Slot& slot = wave_[index];
        AddEarlierWork(slot, answer);
        if (answer.more_hits || answer.counts[best] > 0) {
          slot.setup = &SetupFor(slot.length, best + strata);
          slot.answered = strata == 0 && (!answer.more_hits || probe.max_hits == options_.max_hits);
        }
        std::swap(slot.answer, answer);
        return true;
      });
      if (!whole) return false;
    }
    return true;
  }

  static void AddEarlierWork(const Slot& slot, Answer& answer) {
    answer.nodes += slot.answer.nodes;
    answer.verifications += slot.answer.verifications;
  }

  // Answers the rest of the wave, and delivers all of it.
  bool Finish() {
    for (size_t i = 0; i < wave_.size(); ++i) {
      if (!wave_[i].answered) AddToPass(i, *wave_[i].setup);
    }
    const auto take = [&](size_t index, Answer& answer) {
      if (options_.strata) AddEarlierWork(wave_[index], answer);
      return DeliverAnswered(index) && sink_(delivered_++, answer);
    };
    return RunPass(Selection::Of(options_), take) && DeliverAnswered(wave_.size());
  }

  // Delivers the answers that wait in the slots before `end`.
  bool DeliverAnswered(size_t end) {
    while (delivered_ < wave_begin_ + end) {
      Answer& answer = wave_[delivered_ - wave_begin_].answer;
      if (!sink_(delivered_++, answer)) return false;
    }
    return true;
  }

  Memory& memory_;
  const Planner& planner_;
  const Plan* plan_;  // Null unless the caller gave one.
  const SearchOptions& options_;
  Sink sink_;
  Cancelled cancelled_;
  absl::node_hash_map<std::pair<int, int>, Setup> setups_;  // By length and k.
  std::span<Slot> wave_;
  size_t wave_begin_ = 0;
  size_t delivered_ = 0;
};

Searcher::Searcher(const Limits& limits, Crew* crew)
    : memory_(std::make_unique<Memory>(limits, crew)) {}
Searcher::Searcher(Searcher&&) noexcept = default;
Searcher& Searcher::operator=(Searcher&&) noexcept = default;
Searcher::~Searcher() = default;

size_t Searcher::Search(const Planner& planner, const SearchOptions& options,
                        std::span<const std::string_view> queries, Sink sink, Cancelled cancelled) {
  return Call(*memory_, planner, nullptr, options, sink, cancelled).Run(queries);
}

size_t Searcher::Search(const Planner& planner, const Plan& plan, const SearchOptions& options,
                        std::span<const std::string_view> queries, Sink sink, Cancelled cancelled) {
  return Call(*memory_, planner, &plan, options, sink, cancelled).Run(queries);
}

}  // namespace nearseq
