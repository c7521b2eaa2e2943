#include "client/question/question.h"

namespace nearseq::client {

v1::LookupOptions LookupOptionsOf(const Question& question) {
  const v1::SearchOptions& search = question.options;
  v1::LookupOptions options;
  if (question.k_given) options.set_k(search.k());
  options.set_distance(search.distance());
  options.set_strand(search.strand());
  options.set_all_ends(search.all_ends());
  if (search.has_max_hits()) options.set_max_hits(search.max_hits());
  return options;
}

v1::AmplifyOptions AmplifyOptionsOf(const Question& question) {
  v1::AmplifyOptions options;
  options.set_k(question.options.k());
  options.set_distance(question.options.distance());
  options.set_exact_3p(question.options.exact_3p());
  if (question.max_product) options.set_max_product(*question.max_product);
  return options;
}

WriterOptions WriterOptionsOf(const Question& question) {
  const v1::SearchOptions& search = question.options;
  WriterOptions options;
  options.pam = search.pam();
  options.pam5 = search.pam5();
  options.flanks = search.flank() > 0;
  if (search.count_only()) options.count_up_to = search.has_error_rate() ? kMaxK : search.k();
  return options;
}

v1::Ambiguous AmbiguousOf(const Question& question, bool fastq) {
  const v1::Ambiguous said = question.options.ambiguous();
  if (said != v1::AMBIGUOUS_UNSPECIFIED) return said;
  return fastq ? v1::AMBIGUOUS_MISMATCH : v1::AMBIGUOUS_IUPAC;
}

}  // namespace nearseq::client
