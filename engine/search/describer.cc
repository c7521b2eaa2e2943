#include "engine/search/describer.h"

#include <charconv>
#include <ranges>
#include <string>
#include <vector>

#include "engine/search/aligner.h"
#include "engine/search/pattern.h"
#include "engine/search/rules.h"

namespace nearseq {

struct Describer::State {
  const PackedText& text;
  const SearchOptions& options;
  Pattern pattern{};
  Rules rules{};
  Aligner aligner{};
  std::vector<CigarOp> ops{};
  std::string match{};

  // Each error adds at most two operations, of at most five digits and a letter.
  std::array<char, size_t{6} * (2 * kMaxErrors + 1)> cigar{};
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
  state.aligner.Trace(hit, state.ops);
  char* cigar_end = state.cigar.data();
  for (const CigarOp& op : std::views::reverse(state.ops)) {
    cigar_end = std::to_chars(cigar_end, state.cigar.end(), op.length).ptr;
    *cigar_end++ = op.kind;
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
