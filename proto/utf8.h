// The API's strings must be UTF-8, while names in users' files can be any bytes.
#pragma once

#include <string>
#include <string_view>

namespace nearseq {

bool IsUtf8(std::string_view text);

// `text` with %XX for each byte that is no part of a UTF-8 character.
std::string ToUtf8(std::string_view text);

// ToUtf8(text) as a JSON string, with its quotes.
std::string QuoteJson(std::string_view text);

}  // namespace nearseq
