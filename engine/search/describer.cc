#include "engine/search/describer.h"

#include <bit>
#include <charconv>
#include <ranges>
#include <string>
#include <vector>

#include "engine/search/aligner.h"
#include "engine/search/pattern.h"
#include "engine/search/rules.h"

namespace nearseq {
namespace {

// Writes an operation unless it is empty. It may write up to three bytes more, so that the usual
// lengths need no branch.
char* PutOp(char* out, CigarOp op) {
  constexpr int kMostDigits = 5;
  if (op.length >= 100) {
    out = std::to_chars(out, out + kMostDigits, op.length).ptr;
    *out = op.kind;
    return out + 1;
  }
  const int tens = static_cast<int>(op.length >= 10);
  out[0] = static_cast<char>('0' + op.length / 10);
  out[tens] = static_cast<char>('0' + op.length % 10);
  out[tens + 1] = op.kind;
  return out + (tens + 2) * static_cast<int>(op.length > 0);
}

// Most hits have no gap, and then the mismatches say all.
char* PutGapFree(char* out, const PackedText& text, const Pattern& pattern, const Hit& hit) {
  int done = 0;
  int run = 0;          // The mismatches that end at `done`,
  char* run_out = out;  // and where they were written.
  for (int word = 0, left = hit.distance; left > 0 && word < pattern.words(); ++word) {
    for (uint64_t bits = pattern.Mismatches(text, hit.position, hit.minus, word); bits != 0;
         bits &= bits - 1, --left) {
      const int letter = 64 * word + std::countr_zero(bits);
      const bool goes_on = letter == done;
      char* const after_matches = PutOp(out, {letter - done, '='});
      run_out = goes_on ? run_out : after_matches;
      run = (goes_on ? run : 0) + 1;
      out = PutOp(run_out, {run, 'X'});
      done = letter + 1;
    }
  }
  return PutOp(out, {pattern.length() - done, '='});
}

}  // namespace

struct Describer::State {
  const PackedText& text;
  const SearchOptions& options;
  Pattern pattern{};
  Rules rules{};
  Aligner aligner{};
  std::vector<CigarOp> ops{};
  std::string match{};

  // Each error adds at most two operations, of at most five digits and a letter.
  std::array<char, size_t{6} * (2 * kMaxErrors + 2)> cigar{};
};

Describer::Describer(const PackedText& text, const SearchOptions& options)
    : state_(new State{.text = text, .options = options}) {}
Describer::Describer(Describer&&) noexcept = default;
Describer& Describer::operator=(Describer&&) noexcept = default;
Describer::~Describer() = default;

void Describer::SetQuery(std::string_view letters) {
  State& state = *state_;
  state.pattern.Assign(state.options, letters);
  state.rules = RulesOf(state.options, static_cast<int>(letters.size()),
                        ErrorsAllowed(state.options, letters.size()));
  state.aligner.Bind(state.text, state.pattern, state.rules);
  const size_t longest = state.rules.length + kMaxErrors;
  if (state.match.size() < longest) state.match.resize(longest);
}

Alignment Describer::Describe(const Hit& hit) {
  State& state = *state_;
  char* cigar_end = state.cigar.data();
  if (hit.insertions + hit.deletions == 0) {
    cigar_end = PutGapFree(cigar_end, state.text, state.pattern, hit);
  } else {
    state.aligner.Trace(hit, state.ops);
    for (const CigarOp& op : std::views::reverse(state.ops)) cigar_end = PutOp(cigar_end, op);
  }
  state.text.UnpackStrand(hit.position, hit.span, hit.minus, state.match.data());
  const Segment& segment = state.text.segment(hit.segment);
  const uint64_t start = segment.offset + (hit.position - segment.begin);
  return {.sequence = segment.sequence,
          .start = start,
          .end = start + hit.span,
          .minus = hit.minus != 0,
          .distance = hit.distance,
          .mismatches = hit.distance - hit.insertions - hit.deletions,
          .insertions = hit.insertions,
          .deletions = hit.deletions,
          .cigar = {state.cigar.data(), cigar_end},
          .match = {state.match.data(), hit.span}};
}

}  // namespace nearseq
