// Any bytes with the right checksums as a dictionary. One that opens must be safe to use.
#include <array>

#include "engine/dictionary/dictionary.h"
#include "engine/dictionary/lookup.h"
#include "engine/search/describer.h"
#include "tests/fuzz/fuzz.h"

namespace nearseq::fuzz {

void Try(std::string_view input) {
  const auto opened = Dictionary::Open(AsSealedFile(input), {});
  if (!opened.ok()) return;
  const Dictionary& dictionary = **opened;
  std::array<std::string_view, 3> texts = {"TTGATTACAGGCTTGATTCCAGGNNACGT", "A", ""};
  if (dictionary.pattern_count() > 0) texts.back() = dictionary.pattern(0).letters;
  for (const Distance distance : {Distance::kEdit, Distance::kHamming}) {
    LookupOptions options;
    options.distance = distance;
    const auto result = LookUp(dictionary, options, texts, [] { return false; });
    Require(result.ok(), "a dictionary serves its own K");
    Describer describer(*result->text, result->options);
    for (const TextAnswer& answer : result->answers) {
      for (const auto& [hit, index] : answer.hits) {
        Require(index < dictionary.pattern_count(), "a hit is of a pattern");
        const PatternInfo pattern = dictionary.pattern(index);
        Require(pattern.name.size() < input.size(), "a name lies in the file");
        describer.SetQuery(pattern.letters);
        const Alignment row = describer.Describe(hit);
        Require(row.distance <= dictionary.k() && row.end <= texts.at(row.sequence).size(),
                "a hit is within K and lies in its text");
      }
    }
  }
}

}  // namespace nearseq::fuzz
