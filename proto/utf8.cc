#include "proto/utf8.h"

#include <cstdint>

#include "absl/strings/str_format.h"
#include "google/protobuf/stubs/common.h"

namespace nearseq {
namespace {

size_t ValidPrefix(std::string_view text) {
  return google::protobuf::internal::UTF8SpnStructurallyValid({text.data(), text.size()});
}

}  // namespace

bool IsUtf8(std::string_view text) { return ValidPrefix(text) == text.size(); }

std::string ToUtf8(std::string_view text) {
  std::string valid;
  while (true) {
    const size_t prefix = ValidPrefix(text);
    valid += text.substr(0, prefix);
    if (prefix == text.size()) return valid;
    absl::StrAppendFormat(&valid, "%%%02X", static_cast<uint8_t>(text[prefix]));
    text.remove_prefix(prefix + 1);
  }
}

std::string QuoteJson(std::string_view text) {
  std::string quoted = "\"";
  for (const char byte : ToUtf8(text)) {
    if (static_cast<uint8_t>(byte) < ' ' || byte == '\x7f') {
      absl::StrAppendFormat(&quoted, "\\u%04x", byte);
    } else {
      if (byte == '"' || byte == '\\') quoted += '\\';
      quoted += byte;
    }
  }
  return quoted + '"';
}

}  // namespace nearseq
