#include "client/cli/verdict.h"

#include <cstdio>
#include <numeric>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "client/cli/console.h"

namespace nearseq::cli {
namespace {

using client::Limit;

// Of each kind. The rest are only counted.
constexpr uint64_t kMostRemarks = 20;

const char* DaemonLimit(Limit limit) {
  if (limit == Limit::kServerHits) return "the daemon's limit on hits (nearseqd --max-hits)";
  if (limit == Limit::kServerTime) return "the daemon's limit on time (--max-query-seconds)";
  return "a limit of the daemon";
}

void TellRest(uint64_t count, const char* what) {
  if (count > kMostRemarks) Tell(absl::StrCat(count, " queries in all were ", what));
}

}  // namespace

void Verdict::Add(std::string_view name, const client::Outline& outline,
                  const client::Summary& summary) {
  ++queries_;
  if (!summary.status.ok()) {
    return Remark(refused_, name, absl::StrCat("refused: ", summary.status.message()));
  }
  hits_ = std::accumulate(summary.counts.begin(), summary.counts.end(), hits_);
  nodes_ += summary.nodes;
  verifications_ += summary.verifications;
  if (!summary.scheme.empty()) {
    const auto scheme = schemes_.find(summary.scheme);
    ++(scheme == schemes_.end() ? schemes_[std::string(summary.scheme)] : scheme->second);
  }
  if (outline.cut_short_by == Limit::kMaxHits) {
    Remark(cut_by_user_, name, "cut short by --max-hits; more hits exist");
  } else if (outline.cut_short_by != Limit::kNone) {
    Remark(cut_by_daemon_, name, absl::StrCat("cut short by ", DaemonLimit(outline.cut_short_by)));
  }
}

void Verdict::Remark(uint64_t& count, std::string_view name, const std::string& remark) {
  if (++count > kMostRemarks) return;
  bar_.Erase();
  Tell(std::string(name) + ": " + remark);
}

int Verdict::Close(const absl::Status& status, bool stats) {
  bar_.Erase();
  TellRest(refused_, "refused");
  TellRest(cut_by_user_, "cut short by --max-hits");
  TellRest(cut_by_daemon_, "cut short by the daemon's limits");
  if (skipped_ > 0) {
    Tell(absl::StrCat("warning: skipped ", skipped_, skipped_ == 1 ? " record" : " records",
                      " for being empty or no longer than K"));
  }
  if (!status.ok()) {
    const int exit_status = Fail(status);
    if (seen() > 0) Tell(absl::StrCat("the output is incomplete: it covers ", seen(), " records"));
    return seen() > 0 ? kFailure : exit_status;
  }
  if (stats) PrintStats();
  if (queries_ == 0) {
    Tell(skipped_ == 0 ? "the input holds no sequence" : "nothing else was given");
    return kFailure;
  }
  return refused_ + cut_by_daemon_ > 0 ? kFailure : 0;
}

void Verdict::PrintStats() const {
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start_;
  absl::FPrintF(stderr,
                "queries: %d\nhits: %d\nnodes: %d\nverifications: %d\nschemes: %s\nskipped: %d\n"
                "refused: %d\ncut_short: %d\nseconds: %.3f\n",
                queries_, hits_, nodes_, verifications_,
                absl::StrJoin(schemes_, " ", absl::PairFormatter("=")), skipped_, refused_,
                cut_by_user_ + cut_by_daemon_, elapsed.count());
}

}  // namespace nearseq::cli
