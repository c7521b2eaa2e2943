// Any bytes with the right checksums as a genome index.
#include <algorithm>
#include <array>
#include <string>

#include "engine/index/genome.h"
#include "tests/fuzz/fuzz.h"
#include "tests/fuzz/search.h"

namespace nearseq::fuzz {
namespace {

// Opening does not prove that the transforms are a text's: docs/index-format.md says to serve only
// trusted files. So a genome is searched only if it has the known one's.
bool HasKnownShards(const Genome& genome) {
  constexpr std::array kTags = {kShardsTag, kKmersTag, kForwardTag, kReverseTag, kSamplesTag};
  return std::ranges::all_of(KnownGenome().sections(), [&](const SectionEntry& known) {
    return std::ranges::count(kTags, known.id.tag) == 0 ||
           std::ranges::any_of(genome.sections(), [&](const SectionEntry& section) {
             return section.id == known.id && section.checksum == known.checksum;
           });
  });
}

void ReadSequences(const Genome& genome) {
  for (size_t index = 0; index < genome.sequence_count(); ++index) {
    const SequenceInfo sequence = genome.sequence(index);
    Require(genome.FindSequence(sequence.name) == index, "a name finds its sequence");
    Require(sequence.length <= genome.total_length(), "the lengths add up");
    std::string letters(std::min<uint64_t>(sequence.length, 1000), ' ');
    genome.text().Extract(index, 0, letters.size(), letters.data());
    genome.text().Extract(index, sequence.length - letters.size(), sequence.length, letters.data());
    Require(letters.find_first_not_of("ACGTN") == std::string::npos, "letters are ACGTN");
  }
}

}  // namespace

void Try(std::string_view input) {
  const auto opened = Genome::Open(AsSealedFile(input), {});
  if (!opened.ok()) return;
  const Genome& genome = **opened;
  ReadSequences(genome);
  if (!HasKnownShards(genome)) return;
  const Planner planner(genome, BuiltInSchemes());
  SearchOptions options;
  options.k = 2;
  options.scheme = input.back() % 2 == 0 ? "pigeonhole" : "scan";
  SearchBriefly(planner, options, std::array<std::string_view, 2>{"GATTACAGGCTT", "ACGTN"});
}

}  // namespace nearseq::fuzz
