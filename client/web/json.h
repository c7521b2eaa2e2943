// Small JSON values as text.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "proto/utf8.h"

namespace nearseq::web {

struct JsonMember {
  const char* name;
  absl::AlphaNum value;  // A number, or JSON that outlives the member.
};

// Without the braces.
inline std::string JsonMembers(std::initializer_list<JsonMember> members) {
  return absl::StrJoin(members, ",", [](std::string* out, const JsonMember& member) {
    absl::StrAppend(out, "\"", member.name, "\":", member.value);
  });
}

inline std::string JsonObject(std::initializer_list<JsonMember> members) {
  return absl::StrCat("{", JsonMembers(members), "}");
}

// `json` gives each item's text.
template <typename Items, typename Json>
std::string JsonArray(const Items& items, Json json) {
  const auto append = [&](std::string* out, const auto& item) { out->append(json(item)); };
  return absl::StrCat("[", absl::StrJoin(items, ",", append), "]");
}

template <typename Numbers>
std::string JsonNumbers(const Numbers& numbers) {
  return absl::StrCat("[", absl::StrJoin(numbers, ","), "]");
}

inline std::string JsonTextOrNull(std::string_view text) {
  return text.empty() ? "null" : QuoteJson(text);
}

}  // namespace nearseq::web
