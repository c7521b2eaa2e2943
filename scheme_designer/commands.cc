#include "scheme_designer/commands.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <filesystem>
#include <iostream>
#include <numeric>
#include <system_error>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "engine/dna/letters.h"
#include "engine/scheme/catalogue.h"
#include "engine/scheme/completeness.h"
#include "engine/scheme/engine_model.h"
#include "engine/scheme/text_form.h"
#include "scheme_designer/annealing.h"
#include "scheme_designer/edit_cost.h"
#include "scheme_designer/greedy.h"
#include "scheme_designer/mip.h"
#include "scheme_designer/optimal_partition.h"
#include "scheme_designer/paper_cost.h"
#include "scheme_designer/seeds.h"

namespace nearseq {
namespace {

constexpr double kDefaultTextLength = 0x1p32;  // 4^16, as in the tables of Kucherov et al.
constexpr int kMostLetters = 10'000;
constexpr size_t kMostPatternsListed = 1'000;

template <typename... Pieces>
absl::Status WrongCall(const Pieces&... pieces) {
  return absl::InvalidArgumentError(absl::StrCat(pieces...));
}

std::string List(const std::vector<int>& numbers) { return absl::StrJoin(numbers, ","); }

// A count in full for as long as a double holds it exactly.
std::string Count(double count) {
  return count < 0x1p53 ? absl::StrFormat("%.0f", count) : absl::StrFormat("%.6e", count);
}

absl::StatusOr<Scheme> LoadScheme(const SchemeFlags& flags) {
  const Catalogue catalogue = Catalogue::BuiltIn();
  const bool built_in = std::ranges::binary_search(catalogue.Names(), flags.scheme);
  if (built_in && !flags.k) return WrongCall("the built-in scheme ", flags.scheme, " needs -k");
  std::error_code error;
  const bool path = flags.scheme.find_first_of("/.") != std::string::npos;
  if (built_in || (!path && !std::filesystem::exists(flags.scheme, error))) {
    const auto forms = catalogue.Find(flags.scheme, flags.k.value_or(0));
    if (!forms.ok()) return forms.status();
    return *forms->front();
  }
  absl::StatusOr<Scheme> scheme = ReadScheme(flags.scheme);
  if (!scheme.ok()) return absl::FailedPreconditionError(scheme.status().message());
  scheme->k = flags.k.value_or(scheme->k);
  // With fewer errors than the file was written for, some searches have nothing left to find.
  std::erase_if(scheme->searches, [&](const Search& s) { return s.lower.back() > scheme->k; });
  if (scheme->searches.empty()) {
    return absl::FailedPreconditionError(
        absl::StrCat(flags.scheme, ": every search needs more errors than K = ", scheme->k));
  }
  for (Search& search : scheme->searches) {
    for (int& upper : search.upper) upper = std::min(upper, scheme->k);
  }
  return scheme;
}

absl::StatusOr<Partition> LoadParts(const SchemeFlags& flags, std::optional<int> count) {
  absl::StatusOr<Partition> parts = ParseNumbers(flags.parts);
  if (!parts.ok()) return WrongCall("--parts: ", parts.status().message());
  if (count && std::ssize(*parts) != *count) {
    return WrongCall("--parts lists ", parts->size(), " parts and the scheme has ", *count);
  }
  if (std::ranges::min(*parts) == 0) return WrongCall("--parts: a part is empty");
  if (std::accumulate(parts->begin(), parts->end(), int64_t{0}) > kMostLetters) {
    return WrongCall("--parts: a query has at most ", kMostLetters, " letters");
  }
  return parts;
}

absl::StatusOr<RandomText> LoadText(const SchemeFlags& flags) {
  const double length = flags.text_length.value_or(kDefaultTextLength);
  std::vector<double> frequencies = flags.frequencies;
  if (frequencies.empty()) return RandomText(length, flags.sigma);
  const double sum = std::accumulate(frequencies.begin(), frequencies.end(), 0.0);
  if (frequencies.size() < 2 || !(std::abs(sum - 1) < 0.01)) {
    return WrongCall("--frequencies needs at least two numbers that add up to 1");
  }
  for (double& frequency : frequencies) frequency /= sum;
  return RandomText(length, frequencies);
}

absl::Status CheckLength(int length, int parts) {
  if (length >= parts) return absl::OkStatus();
  return WrongCall("--length ", length, " is too short for ", parts, " parts");
}

absl::Status PrintGreedyDesign(const SchemeFlags& flags, int k) {
  absl::StatusOr<Scheme> scheme = DesignGreedily(k, flags.pieces);
  if (!scheme.ok()) return scheme.status();
  if (flags.searches && std::ssize(scheme->searches) > *flags.searches) {
    return absl::FailedPreconditionError(absl::StrCat("the greedy method needs ",
                                                      scheme->searches.size(),
                                                      " searches; --method mip takes fewer"));
  }
  const RandomText text(flags.text_length.value_or(kDefaultTextLength), flags.sigma);
  scheme->designed_parts = OptimalPartition(*scheme, flags.length, text).parts;
  std::cout << "# critical: " << List(CriticalString(*scheme)) << '\n' << FormatScheme(*scheme);
  return absl::OkStatus();
}

absl::Status PrintMipDesign(const SchemeFlags& flags, int k) {
  MipProblem problem{.k = k,
                     .parts = flags.pieces,
                     .part_length = flags.length / flags.pieces,
                     .sigma = flags.sigma,
                     .seconds = flags.time_limit};
  problem.most_searches = flags.searches.value_or(problem.most_searches);
  absl::StatusOr<MipResult> result = DesignByMip(problem);
  if (!result.ok()) return result.status();
  Scheme& scheme = result->scheme;
  scheme.designed_parts.assign(problem.parts, problem.part_length);
  std::cout << "# edges: " << Count(TrieEdges(scheme, scheme.designed_parts, flags.sigma))
            << (result->optimal ? " (optimal)\n" : " (the best within the time limit)\n")
            << FormatScheme(scheme);
  return absl::OkStatus();
}

absl::StatusOr<Shape> LoadShape(const SchemeFlags& flags, int k) {
  const bool edit = flags.distance == "edit";
  const int gaps = edit ? std::min(k, flags.max_indels) : 0;
  Shape shape;
  shape.k = k;
  shape.distance = edit ? Distance::kEdit : Distance::kHamming;
  shape.exact_3p = static_cast<int>(flags.pam.size());
  shape.length = flags.length + shape.exact_3p;
  shape.max_mismatches = std::min(k, flags.max_mismatches);
  shape.max_insertions = shape.max_deletions = shape.max_gaps = gaps;
  for (const char letter : flags.pam) {
    if (IupacSet(letter) == 0) return WrongCall("--pam holds a letter that is no IUPAC code");
    shape.pam3_widths.push_back(std::popcount(IupacSet(letter)));
  }
  return shape;
}

absl::Status PrintAnnealedDesign(const SchemeFlags& flags, int k) {
  if (flags.searches || flags.sigma != kBaseCount) {
    return WrongCall("--method anneal takes neither --searches nor --sigma");
  }
  const absl::StatusOr<Shape> shape = LoadShape(flags, k);
  if (!shape.ok()) return shape.status();
  const IndexSize index{
      .letters = static_cast<uint64_t>(flags.text_length.value_or(kDefaultTextLength)),
      .kmer_length = flags.kmer_length,
      .sample_step = flags.sample_step};
  const absl::StatusOr<Scheme> scheme =
      DesignByAnnealing({*shape, index, flags.pieces, flags.rounds, flags.seed});
  if (!scheme.ok()) return scheme.status();
  const double cost = EngineModel(*shape, index).Cost(scheme->searches, scheme->designed_parts);
  std::cout << absl::StrFormat("# cost: %.1f\n", cost) << FormatScheme(*scheme);
  return absl::OkStatus();
}

}  // namespace

absl::Status RunCheck(const SchemeFlags& flags) {
  const absl::StatusOr<Scheme> scheme = LoadScheme(flags);
  if (!scheme.ok()) return scheme.status();
  std::vector<ErrorPattern> uncovered = UncoveredPatterns(*scheme, kMostPatternsListed + 1);
  if (uncovered.empty()) {
    std::cout << "complete for K = " << scheme->k << '\n';
    return absl::OkStatus();
  }
  const bool more = uncovered.size() > kMostPatternsListed;
  if (more) uncovered.pop_back();
  for (const ErrorPattern& pattern : uncovered) std::cout << "uncovered: " << List(pattern) << '\n';
  return absl::FailedPreconditionError(
      absl::StrCat(flags.scheme, " is not complete for K = ", scheme->k,
                   "; uncovered patterns: ", more ? "more than " : "", uncovered.size()));
}

absl::Status RunCost(const SchemeFlags& flags) {
  const absl::StatusOr<Scheme> scheme = LoadScheme(flags);
  if (!scheme.ok()) return scheme.status();
  const absl::StatusOr<Partition> parts = LoadParts(flags, scheme->parts());
  if (!parts.ok()) return parts.status();
  const absl::StatusOr<RandomText> text = LoadText(flags);
  if (!text.ok()) return text.status();
  if (flags.distance == "edit") {
    if (!flags.text_length || !flags.frequencies.empty()) {
      return WrongCall("--distance edit needs --text-length and takes no --frequencies");
    }
    std::cout << absl::StrFormat("expected: %.1f\n", ExpectedEditStrings(*scheme, *parts, *text))
              << (scheme->k > kMaxErrorsCountedByAutomaton ? "method: estimate\n"
                                                           : "method: automaton\n");
  } else {
    std::cout << "edges: " << Count(TrieEdges(*scheme, *parts, text->sigma())) << '\n';
    if (flags.text_length) {
      std::cout << absl::StrFormat("expected: %.1f\n", ExpectedStrings(*scheme, *parts, *text));
    }
  }
  std::cout << "critical: " << List(CriticalString(*scheme)) << '\n';
  return absl::OkStatus();
}

absl::Status RunPartition(const SchemeFlags& flags) {
  const absl::StatusOr<Scheme> scheme = LoadScheme(flags);
  if (!scheme.ok()) return scheme.status();
  if (absl::Status fits = CheckLength(flags.length, scheme->parts()); !fits.ok()) return fits;
  const absl::StatusOr<RandomText> text = LoadText(flags);
  if (!text.ok()) return text.status();
  const BestPartition best = OptimalPartition(*scheme, flags.length, *text);
  std::cout << absl::StrFormat("parts: %s\nexpected: %.1f\n", List(best.parts), best.expected);
  if (!best.proven) std::cerr << "nearseq-scheme: too many parts to prove this partition optimal\n";
  return absl::OkStatus();
}

absl::Status RunDesign(const SchemeFlags& flags) {
  if (absl::Status fits = CheckLength(flags.length, flags.pieces); !fits.ok()) return fits;
  const int k = flags.k.value_or(0);
  if (flags.method == "anneal") return PrintAnnealedDesign(flags, k);
  if (flags.distance != "hamming" || !flags.pam.empty()) {
    return WrongCall("only --method anneal takes --distance edit and --pam");
  }
  return flags.method == "mip" ? PrintMipDesign(flags, k) : PrintGreedyDesign(flags, k);
}

absl::Status RunSeeds(const SchemeFlags& flags) {
  const absl::StatusOr<Partition> parts =
      LoadParts(flags, flags.k ? std::optional(*flags.k + 2) : std::nullopt);
  if (!parts.ok()) return parts.status();
  if (parts->size() < 2) return WrongCall("--parts: a 01*0 seed has K + 2 parts");
  const double words = SeedWords(*parts, flags.sigma);
  std::cout << "words: " << (std::isfinite(words) ? Count(words) : "over 1e308") << '\n';
  if (flags.text_length) {
    std::cout << absl::StrFormat("occurrences: %.1f\n",
                                 SeedOccurrences(*parts, flags.sigma, *flags.text_length));
  }
  return absl::OkStatus();
}

}  // namespace nearseq
