#include "engine/search/rules.h"

#include <bit>
#include <string_view>
#include <vector>

#include "engine/dna/letters.h"

namespace nearseq {
namespace {

std::vector<uint8_t> Widths(std::string_view pam) {
  std::vector<uint8_t> widths;
  for (const char letter : pam) widths.push_back(std::popcount(IupacSet(letter)));
  return widths;
}

}  // namespace

Rules RulesOf(const SearchOptions& options, int length, int k) {
  const int pam5 = static_cast<int>(options.pam5.size());
  const int pam3 = static_cast<int>(options.pam.size());
  Rules rules{.length = pam5 + length + pam3, .strands = options.strands};
  if (options.exact_5p > length - options.exact_3p) {
    rules.exact_5p = rules.length;  // The blocks overlap, so they are one.
    return rules;
  }
  rules.exact_5p = pam5 + options.exact_5p;
  rules.exact_3p = pam3 + options.exact_3p;

  const int gaps = options.distance == Distance::kEdit ? std::min(k, options.max_indels) : 0;
  rules.max_mismatches = std::min(k, options.max_mismatches);
  rules.max_insertions = std::min(gaps, options.max_insertions);
  rules.max_deletions = std::min(gaps, options.max_deletions);
  rules.max_gaps = std::min(gaps, rules.max_insertions + rules.max_deletions);
  rules.k = std::min(k, rules.max_mismatches + rules.max_gaps);

  rules.edit = options.distance == Distance::kEdit && rules.k > 0;
  rules.restricted =
      rules.exact_5p + rules.exact_3p > 0 ||
      std::min({rules.max_mismatches, rules.max_insertions, rules.max_deletions}) < rules.k;
  rules.every_end = options.all_ends || pam5 + pam3 > 0;
  rules.fixed_5p = pam5 > 0 && pam3 == 0;
  return rules;
}

Shape ShapeOf(const SearchOptions& options, int length, int k) {
  const Rules rules = RulesOf(options, length, k);
  return {.length = rules.length,
          // Caps can lower k, but a named scheme need not have a form for the lower one.
          .k = options.scheme == kAutoScheme ? rules.k : k,
          .distance = rules.max_gaps > 0 ? Distance::kEdit : Distance::kHamming,
          .exact_5p = rules.exact_5p,
          .exact_3p = rules.exact_3p,
          .pam5_widths = Widths(options.pam5),
          .pam3_widths = Widths(options.pam),
          .max_mismatches = rules.max_mismatches,
          .max_insertions = rules.max_insertions,
          .max_deletions = rules.max_deletions,
          .max_gaps = rules.max_gaps,
          .shortcuts = options.shortcuts};
}

}  // namespace nearseq
