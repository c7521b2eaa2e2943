#include "engine/search/large_query.h"

#include <algorithm>
#include <memory>
#include <mutex>
#include <vector>

#include "engine/search/scan.h"

namespace nearseq {
namespace {

using Source = absl::FunctionRef<std::span<const Candidate>(StartRange&, Workspace&)>;

// Enough pieces that threads end together although some stretches hold more hits.
size_t PieceCount(int helpers) { return helpers == 0 ? 1 : size_t{16} * (helpers + 1); }

// Verifies the stretches between `borders`.
uint64_t VerifyStretches(const LargeQuery& large, std::span<const int64_t> borders, Source source,
                         int helpers, Team& team, HitList& hits) {
  const auto verify = [&](size_t piece, Workspace& workspace, HitList& list) {
    return workspace.verifier.VerifyRange(
        large.genome.text(), *large.query.pattern, *large.query.rules,
        {borders[piece], borders[piece + 1]},
        [&](StartRange& range) { return source(range, workspace); }, large.cancelled, list);
  };
  if (borders.size() == 2) return verify(0, team.own(), hits);
  std::mutex mutex;
  uint64_t verified = 0;
  team.ForEach(borders.size() - 1, helpers, [&](size_t piece, Workspace& workspace) {
    workspace.hits.Reset(large.selection);
    const uint64_t count = verify(piece, workspace, workspace.hits);
    const std::lock_guard lock(mutex);
    verified += count;
    hits.Merge(workspace.hits);
  });
  return verified;
}

// Locates in pieces of about a batch, so that threads can share them and cancellation is prompt.
void LocateAll(const LargeQuery& large, std::span<const Interval> intervals, int helpers,
               Team& team, Candidate* candidates) {
  struct Piece {
    size_t interval;
    size_t candidate;
  };
  const size_t batch = large.limits.batch_candidates;
  std::vector<Interval> cut;
  std::vector<Piece> pieces = {{0, 0}};
  size_t total = 0;
  for (Interval rest : intervals) {
    while (rest.count > 0) {
      Interval& part = cut.emplace_back(rest);
      part.count = std::min<size_t>(rest.count, batch);
      rest.row += part.count;
      rest.count -= part.count;
      total += part.count;
      if (total - pieces.back().candidate >= batch) pieces.push_back({cut.size(), total});
    }
  }
  pieces.push_back({cut.size(), total});
  team.ForEach(pieces.size() - 1, helpers, [&](size_t i, Workspace& workspace) {
    if (large.cancelled()) return;
    Locate(large.genome.shards(),
           std::span(cut).first(pieces[i + 1].interval).subspan(pieces[i].interval),
           candidates + pieces[i].candidate, workspace.locate);
  });
}

}  // namespace

uint64_t VerifyLargeQuery(const LargeQuery& large, std::span<const Interval> intervals, Team& team,
                          HitList& hits) {
  const int helpers = team.Idle();
  std::vector<Candidate> candidates(large.query.candidates);
  LocateAll(large, intervals, helpers, team, candidates.data());
  if (large.cancelled()) return 0;
  const std::span<const Candidate> sorted = team.own().verifier.SortDistinct(candidates);

  const StartRange all = AllStarts(large.genome.text());
  const size_t pieces = std::min(PieceCount(helpers), sorted.size());
  std::vector<int64_t> borders = {all.begin};
  for (size_t i = 1; i < pieces; ++i) {
    borders.push_back(std::clamp(sorted[sorted.size() * i / pieces].start(), all.begin, all.end));
  }
  borders.push_back(all.end);
  const auto source = [&](StartRange& range, Workspace&) {
    return CandidatesNear(sorted, large.query.rules->drift(), large.limits.batch_candidates, range);
  };
  return VerifyStretches(large, borders, source, helpers, team, hits);
}

uint64_t ScanLargeQuery(const LargeQuery& large, Team& team, HitList& hits) {
  constexpr double kCostOfLetter = 0.02;  // Roughly; it only decides whether to wake threads.
  const PackedText& text = large.genome.text();
  const StartRange all = AllStarts(text);
  const int64_t letters = all.end - all.begin;
  const int helpers =
      static_cast<double>(letters) * kCostOfLetter >= large.limits.shared_cost ? team.Idle() : 0;
  const auto pieces = static_cast<int64_t>(PieceCount(helpers));
  std::vector<int64_t> borders;
  for (int64_t i = 0; i <= pieces; ++i) borders.push_back(all.begin + letters * i / pieces);
  // 32 batches' worth of letters, which is as many candidates only where nearly all are hits.
  const auto step = static_cast<int64_t>(32 * large.limits.batch_candidates);
  // There, a long pattern takes fewer at a time, so that cancellation is prompt.
  const size_t most = large.limits.batch_candidates * (3200 / large.query.rules->length + 1);
  const auto source = [&](StartRange& range, Workspace& workspace) -> std::span<const Candidate> {
    range.end = std::min(range.end, range.begin + step);
    workspace.candidates.clear();
    Scan(text, *large.query.pattern, *large.query.rules, range, workspace.candidates);
    return CandidatesNear(workspace.verifier.SortDistinct(workspace.candidates),
                          large.query.rules->drift(), most, range);
  };
  return VerifyStretches(large, borders, source, helpers, team, hits);
}

}  // namespace nearseq
