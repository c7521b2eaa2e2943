#include "client/format/reports.h"

#include <string>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"

namespace nearseq::client {
namespace {

template <typename... Cells>
void WriteRow(Output& out, const Cells&... cells) {
  out.Append(absl::StrJoin(std::forward_as_tuple(cells...), "\t") + '\n');
}

std::string Parts(const v1::Plan& plan) {
  return plan.parts().empty() ? "-" : absl::StrJoin(plan.parts(), ",");
}

}  // namespace

void WriteGenomes(const v1::ListGenomesResponse& served, Output& out) {
  WriteRow(out, "name", "kind", "sequences", "length", "k", "fingerprint");
  for (const v1::Genome& genome : served.genomes()) {
    WriteRow(out, genome.name(), "genome", genome.sequence_count(), genome.total_length(), "-",
             genome.fingerprint());
  }
  for (const v1::Dictionary& dictionary : served.dictionaries()) {
    WriteRow(out, dictionary.name(), "dictionary", dictionary.pattern_count(),
             dictionary.total_length(), dictionary.k(), dictionary.fingerprint());
  }
}

void WriteSequences(const v1::GetGenomeResponse& genome, Output& out) {
  WriteRow(out, "sequence", "length", "md5");
  for (const v1::Sequence& sequence : genome.sequences()) {
    WriteRow(out, sequence.name(), sequence.length(), sequence.md5());
  }
}

void WriteExplanation(const v1::ExplainResponse& explanation, Output& out) {
  const v1::Plan& chosen = explanation.chosen();
  out.Append(absl::StrFormat("genome: %s\nk: %d\nscheme: %s\nparts: %s\nnodes: %.0f\ncost: %.0f\n",
                             explanation.source().name(), explanation.k(), chosen.scheme(),
                             Parts(chosen), chosen.nodes(), chosen.cost()));
  if (!chosen.searches().empty()) out.Append("\nsearches (order, lower, upper):\n");
  for (const v1::PlannedSearch& search : chosen.searches()) {
    out.Append(absl::StrCat("  ", absl::StrJoin(search.order(), ","), " ",
                            absl::StrJoin(search.lower(), ","), " ",
                            absl::StrJoin(search.upper(), ",")));
    if (search.has_switch_depth()) {
      out.Append(absl::StrCat("  # to the text from length ", search.switch_depth()));
    }
    out.Append("\n");
  }
  if (explanation.runners_up().empty()) return;
  out.Append(absl::StrFormat("\n%-18s %11s %11s  %s\n", "runners-up:", "nodes", "cost", "parts"));
  for (const v1::Plan& plan : explanation.runners_up()) {
    out.Append(absl::StrFormat("  %-16s %11.0f %11.0f  %s\n", plan.scheme(), plan.nodes(),
                               plan.cost(), Parts(plan)));
  }
}

const char* PrimerName(v1::Primer primer) {
  return primer == v1::PRIMER_FORWARD ? "forward" : "reverse";
}

void WriteProductHeader(Output& out) {
  WriteRow(out, "pair", "sequence", "start", "end", "length", "left_primer", "right_primer",
           "left_distance", "right_distance");
}

void WriteProducts(const v1::PairResult& piece, Output& out) {
  for (const v1::Product& product : piece.products()) {
    WriteRow(out, piece.pair_name(), product.sequence_name(), product.start(), product.end(),
             product.end() - product.start(), PrimerName(product.left_primer()),
             PrimerName(product.right_primer()), product.left_distance(), product.right_distance());
  }
}

}  // namespace nearseq::client
