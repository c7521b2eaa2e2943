// The options of a question, defined once. The command line's flags, the gateway's parameters and
// its OpenAPI description are all made from this table.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "client/question/question.h"

namespace nearseq::client {

enum class Task : uint8_t { kSearch, kLookup, kAmplify, kExplain };

// Bounds that stand for none.
inline constexpr uint64_t kAny = std::numeric_limits<uint32_t>::max();
inline constexpr uint64_t kAnyLarge = std::numeric_limits<int64_t>::max();

struct Option {
  enum class Kind : uint8_t { kSwitch, kNumber, kReal, kChoice, kText };

  std::string name;  // With `-` between words.
  std::string help;
  Kind kind = Kind::kText;
  std::string shape = {};  // What help calls the value. A choice has its words, with `|` between.
  uint64_t least = 0;      // Of a number.
  uint64_t most = 0;

  // INVALID_ARGUMENT says what is wrong with the text, without the option's name. A switch takes
  // what ParseSwitch does.
  std::function<absl::Status(const std::string& text, Question& question)> set;

  std::string excludes = {};  // An earlier option that cannot be given with this one.
  std::string group = {};     // Its heading in help.
};

std::vector<Option> OptionsOf(Task task);

// The formats of hits by name. The first is the command line's default.
std::vector<std::pair<std::string, Format>> NamedFormats();

// Always decimal, so that 010 is ten.
absl::StatusOr<uint64_t> ParseNumber(const std::string& text, uint64_t least, uint64_t most);

// From 0 up.
absl::StatusOr<double> ParseReal(const std::string& text);

// True for "", "true", "yes" and "1"; false for "false", "no" and "0".
absl::StatusOr<bool> ParseSwitch(const std::string& text);

// The place of `text` among `words`, which have `|` between them.
absl::StatusOr<size_t> ParseChoice(const std::string& text, const std::string& words);

}  // namespace nearseq::client
