#include "client/web/parameters.h"

#include <algorithm>
#include <charconv>
#include <set>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "proto/utf8.h"

namespace nearseq::web {
namespace {

std::string PercentDecoded(std::string_view text) {
  std::string bytes;
  for (size_t i = 0; i < text.size(); ++i) {
    uint8_t byte = 0;
    const char* const digits = text.data() + i + 1;
    const bool escape = text[i] == '%' && i + 2 < text.size() &&
                        std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2;
    bytes += escape ? static_cast<char>(byte) : text[i];
    if (escape) i += 2;
  }
  return bytes;
}

}  // namespace

void Parameters::AddEncoded(std::string_view encoded) {
  while (!encoded.empty()) {
    std::string pair(encoded.substr(0, encoded.find('&')));
    encoded.remove_prefix(std::min(encoded.size(), pair.size() + 1));
    if (pair.empty()) continue;
    std::ranges::replace(pair, '+', ' ');
    const size_t sign = pair.find('=');
    Add(PercentDecoded(pair.substr(0, sign)),
        sign == std::string::npos ? "" : PercentDecoded(pair.substr(sign + 1)));
  }
}

void Parameters::Add(std::string_view name, std::string_view value) {
  given_[name == "query" ? "q" : ToUtf8(name)].push_back(ToUtf8(value));
}

std::vector<std::string> Parameters::TakeAll(const std::string& name) {
  known_.push_back(name);
  auto entry = given_.extract(name);
  return entry ? std::move(entry.mapped()) : std::vector<std::string>();
}

std::optional<std::string> Parameters::Take(const std::string& name) {
  const std::vector<std::string> values = TakeAll(name);
  if (values.size() > 1) Note(name, absl::InvalidArgumentError("it is given more than once"));
  return values.empty() ? std::nullopt : std::optional(values.front());
}

std::optional<uint64_t> Parameters::TakeNumber(const std::string& name) {
  const std::optional<std::string> text = Take(name);
  if (!text) return std::nullopt;
  const absl::StatusOr<uint64_t> number = client::ParseNumber(*text, 0, client::kAnyLarge);
  Note(name, number.status());
  return number.value_or(0);
}

std::string Parameters::TakeChoice(const std::string& name, const std::string& words) {
  std::string word = Take(name).value_or(words.substr(0, words.find('|')));
  Note(name, client::ParseChoice(word, words).status());
  return word;
}

client::Question Parameters::TakeQuestion(client::Task task) {
  client::Question question;
  std::set<std::string> taken;
  for (const client::Option& option : OptionsOf(task)) {
    const std::string name = ParameterName(option);
    const std::optional<std::string> text = Take(name);
    if (!text) continue;
    Note(name, option.set(*text, question));
    if (taken.contains(option.excludes)) {
      Note(name, absl::InvalidArgumentError("it cannot be given with " + option.excludes));
    }
    taken.insert(option.name);
  }
  return question;
}

absl::Status Parameters::Finish() const {
  if (given_.empty()) return fault_;
  return absl::InvalidArgumentError(absl::StrCat("unknown parameter '", given_.begin()->first,
                                                 "'; known: ", absl::StrJoin(known_, ", ")));
}

void Parameters::Note(const std::string& name, const absl::Status& status) {
  if (status.ok()) return;
  fault_.Update(absl::InvalidArgumentError(absl::StrCat(name, ": ", status.message())));
}

std::string ParameterName(const client::Option& option) {
  std::string name = option.name;
  std::ranges::replace(name, '-', '_');
  return name;
}

}  // namespace nearseq::web
