#include "engine/search/wave_runner.h"

#include <algorithm>
#include <atomic>
#include <mutex>
#include <numeric>

#include "engine/search/large_query.h"
#include "engine/search/scratch.h"

namespace nearseq {

bool WaveRunner::Run(const Wave& wave) {
  if (!WalkAll(wave)) {
    if (wave.cancelled()) return false;
    // Too many candidates. A query that has them all to itself is scanned for instead.
    if (wave.queries.size() > 1) return RunOneByOne(wave);
  }
  GroupIntervals(wave);
  for (size_t first = 0; first < wave.queries.size();) {
    size_t last = first;
    size_t candidates = 0;
    while (last < wave.queries.size() && !Scans(wave, last) &&
           candidates + wave.queries[last].candidates <= limits_.batch_candidates) {
      candidates += wave.queries[last++].candidates;
    }
    const bool go_on =
        last > first ? VerifyBatch(wave, first, last, candidates) : VerifyLarge(wave, last++);
    if (!go_on || (last < wave.queries.size() && wave.cancelled())) return false;
    first = last;
  }
  return true;
}

// Around one candidate in 32 letters, locating them costs more than a scan.
uint64_t WaveRunner::MostCandidates(const Wave& wave) const {
  if (limits_.most_candidates != 0) return limits_.most_candidates;
  return std::clamp<uint64_t>(wave.genome.text().end() / 32, 1 << 20, 1 << 23);
}

bool WaveRunner::Scans(const Wave& wave, size_t query) const {
  return wave.queries[query].plan->scans() || wave.queries[query].candidates > MostCandidates(wave);
}

bool WaveRunner::RunOneByOne(const Wave& wave) {
  for (size_t query = 0; query < wave.queries.size(); ++query) {
    const auto deliver = [&](size_t, Answer& answer) { return wave.deliver(query, answer); };
    if (!Run({wave.genome, wave.queries.subspan(query, 1), wave.selection, deliver,
              wave.cancelled})) {
      return false;
    }
  }
  return true;
}

// Fills found_. Returns false if that was cancelled or would outgrow the limit.
bool WaveRunner::WalkAll(const Wave& wave) {
  ClearScratch(found_);
  double cost = 0;
  for (WalkQuery& query : wave.queries) {
    query.nodes = query.candidates = 0;
    if (!query.plan->scans()) cost += query.plan->strategy.cost;
  }
  if (cost >= limits_.shared_cost && team_.Idle() > 0) return WalkTogether(wave, team_.Idle());
  const uint64_t most = MostCandidates(wave);
  const auto stop = [&] { return found_.size() > most || wave.cancelled(); };
  return Walk({wave.genome.shards(), wave.queries, {}, limits_.chunk_nodes, most, stop},
              team_.own().frontier, found_);
}

bool WaveRunner::WalkTogether(const Wave& wave, int helpers) {
  constexpr size_t kPiecesEach = 8;
  size_t searches = 0;
  for (const WalkQuery& query : wave.queries) searches += 2 * query.plan->automata.size();
  const size_t threads = helpers + 1;
  const size_t groups = std::clamp<size_t>(searches, 1, kPiecesEach * threads);
  const size_t slices = (threads + groups - 1) / groups;
  const uint64_t most = MostCandidates(wave);
  const std::vector<WalkQuery> fresh(wave.queries.begin(), wave.queries.end());
  std::mutex mutex;
  std::atomic<bool> stopped = false;
  team_.ForEach(groups * slices, helpers, [&](size_t piece, Workspace& workspace) {
    std::vector<WalkQuery> queries = fresh;
    std::vector<Interval>& intervals = workspace.intervals;
    const auto stop = [&] { return stopped || intervals.size() > most || wave.cancelled(); };
    const WalkShare share{piece / slices, groups, piece % slices, slices};
    const bool whole = Walk({wave.genome.shards(), queries, share, limits_.chunk_nodes, most, stop},
                            workspace.frontier, intervals);
    const std::lock_guard lock(mutex);
    for (size_t i = 0; i < queries.size(); ++i) {
      wave.queries[i].nodes += queries[i].nodes;
      wave.queries[i].candidates += queries[i].candidates;
    }
    if (!whole || found_.size() + intervals.size() > most) stopped = true;
    if (!stopped) found_.insert(found_.end(), intervals.begin(), intervals.end());
    ClearScratch(intervals);
  });
  return !stopped;
}

void WaveRunner::GroupIntervals(const Wave& wave) {
  interval_ends_.assign(wave.queries.size() + 2, 0);
  for (const Interval& interval : found_) ++interval_ends_[interval.query + 2];
  std::partial_sum(interval_ends_.begin(), interval_ends_.end(), interval_ends_.begin());
  ClearScratch(grouped_);
  grouped_.resize(found_.size());
  for (const Interval& interval : found_) grouped_[interval_ends_[interval.query + 1]++] = interval;
  ClearScratch(found_);
}

std::span<const Interval> WaveRunner::IntervalsOf(size_t first, size_t last) const {
  return std::span(grouped_).first(interval_ends_[last]).subspan(interval_ends_[first]);
}

bool WaveRunner::VerifyBatch(const Wave& wave, size_t first, size_t last, size_t candidates) {
  Workspace& workspace = team_.own();
  if (candidates_.size() < candidates) candidates_.resize(candidates);
  Locate(wave.genome.shards(), IntervalsOf(first, last), candidates_.data(), workspace.locate);
  comparisons_.clear();
  std::span<Candidate> rest = candidates_;
  for (const WalkQuery& query : wave.queries.subspan(first, last - first)) {
    comparisons_.push_back({query.pattern, query.rules,
                            workspace.verifier.SortDistinct(rest.first(query.candidates))});
    rest = rest.subspan(query.candidates);
  }
  workspace.verifier.Compare(wave.genome.text(), comparisons_);
  for (size_t i = 0; i < comparisons_.size(); ++i) {
    hits_.Reset(wave.selection);
    workspace.verifier.Collect(wave.genome.text(), comparisons_, i, hits_);
    if (!Deliver(wave, first + i, comparisons_[i].candidates.size())) return false;
  }
  return true;
}

bool WaveRunner::VerifyLarge(const Wave& wave, size_t query) {
  hits_.Reset(wave.selection);
  const LargeQuery large{wave.genome, wave.queries[query], wave.selection, limits_, wave.cancelled};
  const uint64_t verifications =
      Scans(wave, query) ? ScanLargeQuery(large, team_, hits_)
                         : VerifyLargeQuery(large, IntervalsOf(query, query + 1), team_, hits_);
  return !wave.cancelled() && Deliver(wave, query, verifications);
}

bool WaveRunner::Deliver(const Wave& wave, size_t query, uint64_t verifications) {
  ClearScratch(answer_.hits);
  hits_.Finish(answer_);
  answer_.status = absl::OkStatus();
  answer_.scheme =
      Scans(wave, query) ? kScanScheme : wave.queries[query].plan->strategy.scheme.name;
  answer_.nodes = wave.queries[query].nodes;
  answer_.verifications = verifications;
  return wave.deliver(query, answer_);
}

}  // namespace nearseq
