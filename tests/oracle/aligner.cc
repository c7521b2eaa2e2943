#include "tests/oracle/aligner.h"

#include <algorithm>
#include <tuple>
#include <utility>

namespace nearseq::oracle {
namespace {

constexpr int kImpossible = 1'000'000;

}  // namespace

Aligner::Aligner(Pattern pattern, const Options& options, int k)
    : pattern_(std::move(pattern)),
      k_(k),
      max_mismatches_(options.max_mismatches),
      max_gaps_(options.hamming ? 0 : std::min(k, options.max_indels)),
      max_insertions_(std::min(max_gaps_, options.max_insertions)),
      max_deletions_(std::min(max_gaps_, options.max_deletions)),
      table_(Cell(pattern_.size() + 1, 0, 0), kImpossible) {}

std::optional<Errors> Aligner::Best(std::string_view text) {
  if (!Fill(text)) return std::nullopt;
  const auto rank = [](Errors e) {
    return std::tuple(e.distance(), e.gaps(), e.deletions - e.insertions);
  };
  Errors best{kImpossible, 0, 0};
  for (int insertions = 0; insertions <= max_insertions_; ++insertions) {
    for (int deletions = 0; deletions <= max_deletions_; ++deletions) {
      const Errors errors{table_[Cell(pattern_.size(), insertions, deletions)], insertions,
                          deletions};
      if (rank(errors) < rank(best)) best = errors;
    }
  }
  return best;
}

std::string Aligner::Columns(std::string_view text, Errors errors) {
  Fill(text);
  auto [mismatches, insertions, deletions] = errors;
  std::string columns;
  for (int letters = pattern_.size(); letters > 0 || deletions > 0;) {
    if (ByPair(text, letters, insertions, deletions) == mismatches) {
      const int before = table_[Cell(--letters, insertions, deletions)];
      columns += before == std::exchange(mismatches, before) ? '=' : 'X';
    } else if (ByInsertion(letters, insertions, deletions) == mismatches) {
      columns += 'I';
      --letters;
      --insertions;
    } else {
      columns += 'D';
      --deletions;
    }
  }
  return Reversed(columns);
}

// Stops, and returns false, at the first number of letters that nothing aligns.
bool Aligner::Fill(std::string_view text) {
  for (int letters = 0; letters <= pattern_.size(); ++letters) {
    bool possible = false;
    for (int insertions = 0; insertions <= max_insertions_; ++insertions) {
      for (int deletions = 0; deletions <= std::min(max_deletions_, max_gaps_ - insertions);
           ++deletions) {
        const int span = letters - insertions + deletions;
        int mismatches = letters == 0 && insertions == 0 && deletions == 0 ? 0 : kImpossible;
        if (insertions <= letters && span <= std::ssize(text)) {
          mismatches = std::min({mismatches, ByPair(text, letters, insertions, deletions),
                                 ByInsertion(letters, insertions, deletions),
                                 ByDeletion(letters, insertions, deletions)});
        }
        const bool allowed =
            mismatches <= max_mismatches_ && mismatches + insertions + deletions <= k_;
        table_[Cell(letters, insertions, deletions)] = allowed ? mismatches : kImpossible;
        possible |= allowed;
      }
    }
    if (!possible) return false;
  }
  return true;
}

// Each gives the fewest mismatches of the alignments whose last column is of its kind.
int Aligner::ByPair(std::string_view text, int letters, int insertions, int deletions) const {
  if (letters <= insertions) return kImpossible;
  const int before = table_[Cell(letters - 1, insertions, deletions)];
  if (before == kImpossible) return kImpossible;
  const Pattern::Letter& letter = pattern_.letters[letters - 1];
  if (letter.Matches(text[letters - 1 - insertions + deletions])) return before;
  return letter.exact ? kImpossible : before + 1;
}

int Aligner::ByInsertion(int letters, int insertions, int deletions) const {
  if (insertions == 0 || pattern_.letters[letters - 1].exact) return kImpossible;
  return table_[Cell(letters - 1, insertions - 1, deletions)];
}

int Aligner::ByDeletion(int letters, int insertions, int deletions) const {
  if (deletions == 0 || !pattern_.deletion_fits[letters]) return kImpossible;
  return table_[Cell(letters, insertions, deletions - 1)];
}

}  // namespace nearseq::oracle
