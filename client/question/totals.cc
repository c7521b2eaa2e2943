#include "client/question/totals.h"

#include <numeric>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "proto/utf8.h"

namespace nearseq::client {
namespace {

using Fields = std::vector<std::pair<std::string, std::string>>;

Fields FieldsOf(const Totals& totals, const std::string& schemes) {
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - totals.start;
  return {{"queries", absl::StrCat(totals.queries)},
          {"hits", absl::StrCat(totals.hits)},
          {"nodes", absl::StrCat(totals.nodes)},
          {"verifications", absl::StrCat(totals.verifications)},
          {"schemes", schemes},
          {"skipped", absl::StrCat(totals.skipped)},
          {"refused", absl::StrCat(totals.refused)},
          {"cut_short", absl::StrCat(totals.cut_short)},
          {"seconds", absl::StrFormat("%.3f", elapsed.count())}};
}

template <typename Pairs>
std::string JsonObject(const Pairs& pairs) {
  const auto member = [](std::string* out, const auto& pair) {
    absl::StrAppend(out, QuoteJson(pair.first), ":", pair.second);
  };
  return absl::StrCat("{", absl::StrJoin(pairs, ",", member), "}");
}

}  // namespace

void Totals::Add(const Outline& outline, const Summary& summary) {
  ++queries;
  if (!summary.status.ok()) {
    ++refused;
    return;
  }
  hits = std::accumulate(summary.counts.begin(), summary.counts.end(), hits);
  nodes += summary.nodes;
  verifications += summary.verifications;
  if (!summary.scheme.empty()) {
    const auto scheme = schemes.find(summary.scheme);
    ++(scheme == schemes.end() ? schemes[std::string(summary.scheme)] : scheme->second);
  }
  if (outline.cut_short_by != Limit::kNone) ++cut_short;
}

std::string Totals::Lines(const std::string& prefix) const {
  std::string lines;
  for (const auto& [name, value] :
       FieldsOf(*this, absl::StrJoin(schemes, " ", absl::PairFormatter("=")))) {
    absl::StrAppend(&lines, prefix, name, ": ", value, "\n");
  }
  return lines;
}

std::string Totals::Json() const { return JsonObject(FieldsOf(*this, JsonObject(schemes))); }

}  // namespace nearseq::client
