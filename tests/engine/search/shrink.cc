#include "tests/engine/search/shrink.h"

#include <sstream>
#include <utility>

#include "engine/scheme/text_form.h"

namespace nearseq {
namespace {

class Shrinker {
 public:
  Shrinker(Trial trial, const std::function<bool(const Trial&)>& fails)
      : trial_(std::move(trial)), fails_(fails) {}

  Trial Run() {
    Thin([](Trial & t) -> auto& { return t.ways; });
    Thin([](Trial & t) -> auto& { return t.queries; });
    Thin([](Trial & t) -> auto& { return t.genome; });
    Try([](Trial& t) { t.build = {}; });
    Try([](Trial& t) { t.ways.front().limits = {}; });
    Try([](Trial& t) { t.ways.front().helpers = 0; });
    Try([](Trial& t) { t.ways.front().cpu.clear(); });
    using oracle::Options;
    Reset(&Options::ambiguous_is_mismatch, &Options::all_ends, &Options::exact_5p,
          &Options::exact_3p, &Options::max_mismatches, &Options::max_insertions,
          &Options::max_deletions, &Options::max_indels, &Options::strata, &Options::max_hits,
          &Options::count);
    if (!trial_.ways.front().strategy) Reset(&Options::pam, &Options::pam5);
    for (size_t sequence = 0; sequence < trial_.genome.size(); ++sequence) {
      Thin([&](Trial & t) -> auto& { return t.genome[sequence]; });
    }
    return trial_;
  }

 private:
  bool Try(const std::function<void(Trial&)>& change) {
    if (tries_left_ == 0) return false;
    --tries_left_;
    Trial next = trial_;
    change(next);
    if (!fails_(next)) return false;
    trial_ = std::move(next);
    return true;
  }

  void Reset(auto... fields) {
    (Try([&](Trial& t) { t.options.*fields = oracle::Options{}.*fields; }), ...);
  }

  // Removes ever shorter runs from a list, and leaves at least one element.
  void Thin(auto list_of) {
    for (ptrdiff_t run = std::ssize(list_of(trial_)) / 2; run > 0; run /= 2) {
      for (ptrdiff_t at = 0; at + run <= std::ssize(list_of(trial_));) {
        const auto remove = [&](Trial& t) {
          list_of(t).erase(list_of(t).begin() + at, list_of(t).begin() + at + run);
        };
        if (run == std::ssize(list_of(trial_)) || !Try(remove)) at += run;
      }
    }
  }

  Trial trial_;
  const std::function<bool(const Trial&)>& fails_;
  int tries_left_ = 300;
};

}  // namespace

Trial Shrink(Trial trial, const std::function<bool(const Trial&)>& fails) {
  return Shrinker(std::move(trial), fails).Run();
}

std::string Show(const Trial& trial) {
  std::ostringstream text;
  for (const std::string& sequence : trial.genome) text << "sequence: " << sequence << '\n';
  for (const std::string& query : trial.queries) text << "query: " << query << '\n';
  const Way& way = trial.ways.front();
  text << trial.options << " --scheme " << way.scheme << (way.shortcuts ? "" : " --no-shortcuts")
       << "\nsample_step " << trial.build.sample_step << ", kmer_length " << trial.build.kmer_length
       << ", max_shard_letters " << trial.build.max_shard_letters << ", shard_overlap "
       << trial.build.shard_overlap << "\nwave_queries " << way.limits.wave_queries
       << ", chunk_nodes " << way.limits.chunk_nodes << ", batch_candidates "
       << way.limits.batch_candidates << ", most_candidates " << way.limits.most_candidates
       << ", helpers " << way.helpers << ", cpu " << (way.cpu.empty() ? "best" : way.cpu);
  if (way.strategy) {
    text << '\n'
         << way.strategy->scheme.name << ", parts " << testing::PrintToString(way.strategy->parts)
         << ", switch_depths " << testing::PrintToString(way.strategy->switch_depths) << '\n'
         << FormatScheme(way.strategy->scheme);
  }
  return text.str();
}

}  // namespace nearseq
