// What a genome with repeats holds of the strings that a search enumerates.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <tuple>
#include <vector>

#include "engine/scheme/engine_constants.h"
#include "engine/scheme/strategy.h"
#include "engine/scheme/trie.h"

namespace nearseq {

// A string occurs by chance, or as a copy of the query. Copies come from *sources*: the place that
// the query was taken from, and each family of repeats.
inline constexpr size_t kSources = 1 + std::tuple_size_v<decltype(TextConstants::families)>;
using BySource = std::array<double, kSources>;

// One shard of a genome, as queries of one shape see it.
struct TextModel {
  TextModel(const Shape& shape, const IndexSize& index, const TextConstants& fitted);

  struct Chance {
    double occurrences;  // The mean for one string.
    double presence;     // The share of the strings that have any.
  };

  TextConstants constants;
  int max_insertions;
  int max_deletions;

  // By a string's length and errors, until the pattern ends or only copies are left.
  std::vector<std::array<Chance, kMaxErrors + 1>> chance;

  // How many times as many strings the e-th error makes as a mismatch alone would, under the caps.
  ByErrors gains{};

  BySource shares{};
  BySource branches{};
  BySource copies{};
  BySource matching{};  // The chance that a copy has the query's next letter,
  BySource erring{};    // and that it has an error there that the distance allows.
};

// The strings of one length that are still in the index, by their errors. Numbers are means over
// all queries.
class Population {
 public:
  struct Count {
    double nodes = 0;
    double occurrences = 0;
  };

  // The gaps that may stand where a search begins or turns.
  enum class Border : uint8_t { kAnyGaps, kInsertions, kNoGaps };

  // The empty string. `text` must outlive the population.
  explicit Population(const TextModel& text);

  // Takes a letter after which a string has at most `most` errors.
  void Read(int most);

  // Takes a letter that allows no error and stands for `width` bases.
  void ReadExact(int width);

  // Applies a lower bound.
  void Require(int least);

  // Adds the strings that gaps give where the search begins or turns with up to `most` errors.
  void Turn(int most, Border border);

  // Whether they occur or not.
  [[nodiscard]] double Strings() const;

  [[nodiscard]] Count Census() const;

  // Takes out the strings within both limits, and returns their occurrences. Requires
  // most_occurrences >= 1, or most_errors < 0.
  double Release(int most_errors, int most_occurrences);

 private:
  // The strings with one number of errors.
  struct Class {
    // For chance. After an error a string cannot yet tell a mismatch from a gap, so more than one
    // letter continues it for free.
    double settled = 0;
    double fresh = 0;

    // For the sources: the strings that copies spread over, the copies of one query, and those of
    // them that have not left the index.
    BySource forms{};
    BySource copies{};
    BySource inside{};

    [[nodiscard]] double strings() const { return settled + fresh; }
    void AddCopies(const Class& other, double times, double spread);
  };

  void Match(int errors);

  const TextModel& text_;
  int depth_ = 0;
  int least_ = 0;
  int most_ = 0;
  std::array<Class, kMaxErrors + 1> classes_;
};

}  // namespace nearseq
