#include "tests/oracle/oracle.h"

namespace nearseq::oracle {

std::ostream& operator<<(std::ostream& out, const Row& row) {
  return out << 's' << row.sequence << ' ' << row.start << ' ' << row.end << ' '
             << (row.minus ? '-' : '+') << " d=" << row.distance << " (" << row.mismatches << "X "
             << row.insertions << "I " << row.deletions << "D) " << row.cigar << ' '
             << row.match.substr(0, 150);
}

std::ostream& operator<<(std::ostream& out, const Product& product) {
  return out << 's' << product.sequence << ' '
             << (product.left_is_reverse ? "reverse " : "forward ") << product.start << '-'
             << product.left_end << " d=" << product.left_distance
             << (product.right_is_reverse ? ", reverse " : ", forward ") << product.right_start
             << '-' << product.end << " d=" << product.right_distance;
}

std::ostream& operator<<(std::ostream& out, const Options& options) {
  const auto flag = [&](bool given, const char* name, const auto& value) {
    if (given) out << ' ' << name << ' ' << value;
  };
  out << "--distance " << (options.hamming ? "hamming" : "edit");
  flag(!options.errors_per_thousand, "-k", options.k);
  flag(options.errors_per_thousand.has_value(), "--error-rate",
       options.errors_per_thousand.value_or(0) / 1000.0);
  flag(options.ambiguous_is_mismatch, "--ambiguous", "mismatch");
  flag(!options.pam.empty(), "--pam", options.pam);
  flag(!options.pam5.empty(), "--pam5", options.pam5);
  flag(options.exact_5p > 0, "--exact-5p", options.exact_5p);
  flag(options.exact_3p > 0, "--exact-3p", options.exact_3p);
  flag(options.max_mismatches < kNoCap, "--max-mismatches", options.max_mismatches);
  flag(options.max_insertions < kNoCap, "--max-insertions", options.max_insertions);
  flag(options.max_deletions < kNoCap, "--max-deletions", options.max_deletions);
  flag(options.max_indels < kNoCap, "--max-indels", options.max_indels);
  flag(options.plus != options.minus, "--strand", options.plus ? "plus" : "minus");
  flag(options.strata.has_value(), "--strata", options.strata.value_or(0));
  flag(options.max_hits.has_value(), "--max-hits", options.max_hits.value_or(0));
  return out << (options.all_ends ? " --all-ends" : "") << (options.count ? " --count" : "");
}

}  // namespace nearseq::oracle
