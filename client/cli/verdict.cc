#include "client/cli/verdict.h"

#include <cstdio>

#include "absl/strings/str_cat.h"
#include "client/cli/console.h"
#include "client/question/records.h"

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
  totals_.Add(outline, summary);
  if (!summary.status.ok()) {
    return Remark(refused_, name, absl::StrCat("refused: ", summary.status.message()));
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
  if (totals_.skipped > 0) Tell("warning: " + client::SkippedWarning(totals_.skipped));
  if (!status.ok()) {
    const int exit_status = Fail(status);
    if (seen() > 0) Tell(absl::StrCat("the output is incomplete: it covers ", seen(), " records"));
    return seen() > 0 ? kFailure : exit_status;
  }
  if (stats) std::fputs(totals_.Lines("").c_str(), stderr);
  if (totals_.queries == 0) {
    Tell(totals_.skipped == 0 ? "the input holds no sequence" : "nothing else was given");
    return kFailure;
  }
  return refused_ + cut_by_daemon_ > 0 ? kFailure : 0;
}

}  // namespace nearseq::cli
