#include "engine/seqio/record_text.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>

#include "absl/strings/ascii.h"
#include "engine/dna/letters.h"

namespace nearseq {
namespace {

using Bytes = int8_t __attribute__((vector_size(16)));

// Whether `accepts`, which takes one byte or a vector of them, accepts every byte.
template <typename Accepts>
bool AllBytes(std::string_view text, Accepts accepts) {
  if (text.size() < sizeof(Bytes)) {
    return std::ranges::all_of(text,
                               [&](char byte) { return accepts(static_cast<int8_t>(byte)) != 0; });
  }
  Bytes bytes;
  std::memcpy(&bytes, text.data() + text.size() - sizeof(Bytes), sizeof(Bytes));
  Bytes passed = accepts(bytes);
  for (size_t i = 0; i + sizeof(Bytes) < text.size(); i += sizeof(Bytes)) {
    std::memcpy(&bytes, text.data() + i, sizeof(Bytes));
    passed &= accepts(bytes);
  }
  const auto halves = std::bit_cast<std::array<int64_t, 2>>(passed);
  return (halves[0] & halves[1]) == -1;
}

bool IsPlainDna(std::string_view text) {
  return AllBytes(text, [](auto bytes) {
    const auto lower = bytes | 0x20;
    return (lower == 'a') | (lower == 'c') | (lower == 'g') | (lower == 't') | (lower == 'n');
  });
}

bool IsVisible(char byte) { return byte > ' ' && byte <= '~'; }
bool IsControlOrSpace(char byte) { return static_cast<uint8_t>(byte) <= ' '; }

constexpr std::array<std::string_view, 11> kBlanks = {
    " ", "\t", "\v", "\f", "\x1A", "\u00A0", "\u2009", "\u200B", "\u202F", "\u3000", "\uFEFF"};
constexpr std::array<std::string_view, 6> kPrimes = {"'", "`", "´", "‘", "’", "′"};
constexpr std::array<std::string_view, 6> kDashes = {"-", "‐", "‑", "–", "—", "−"};

// Each removes one of the choices from an end of the text, and says whether there was one.
bool DropPrefix(std::string_view& text, const auto& choices) {
  const auto found = std::ranges::find_if(choices, [&](auto c) { return text.starts_with(c); });
  if (found != choices.end()) text.remove_prefix(found->size());
  return found != choices.end();
}

bool DropSuffix(std::string_view& text, const auto& choices) {
  const auto found = std::ranges::find_if(choices, [&](auto c) { return text.ends_with(c); });
  if (found != choices.end()) text.remove_suffix(found->size());
  return found != choices.end();
}

// Each removes a mark such as 5'- or -3' from an end of the text, and says whether there was one.
bool DropOpeningMark(std::string_view& text, char digit) {
  if (!text.starts_with(digit)) return false;
  std::string_view rest = text.substr(1);
  const bool primed = DropPrefix(rest, kPrimes);
  rest = TrimBlanks(rest);
  if (!DropPrefix(rest, kDashes) && !primed) return false;
  text = rest;
  return true;
}

bool DropClosingMark(std::string_view& text, char digit) {
  std::string_view rest = text;
  const bool primed = DropSuffix(rest, kPrimes);
  if (!rest.ends_with(digit)) return false;
  rest = TrimBlanks(rest.substr(0, rest.size() - 1));
  if (!DropSuffix(rest, kDashes) && !primed) return false;
  text = rest;
  return true;
}

// The length of the UTF-8 character of several bytes that begins the text, or 0.
size_t WideCharacterLength(std::string_view text) {
  const auto byte = [&](size_t i) { return static_cast<uint8_t>(text[i]); };
  const size_t length = std::countl_one(byte(0));
  if (length < 2 || length > 4 || length > text.size()) return 0;
  uint32_t code = byte(0) & (0x7F >> length);
  for (size_t i = 1; i < length; ++i) {
    if (byte(i) >> 6 != 2) return 0;
    code = code << 6 | (byte(i) & 0x3F);
  }
  constexpr std::array<uint32_t, 5> kLeast = {0, 0, 0xA0, 0x800, 0x10000};
  const bool surrogate = code >= 0xD800 && code < 0xE000;
  return code >= kLeast[length] && code <= 0x10FFFF && !surrogate ? length : 0;
}

std::string Hex(char byte) {
  constexpr std::string_view kDigits = "0123456789ABCDEF";
  return {kDigits[static_cast<uint8_t>(byte) >> 4], kDigits[byte & 15]};
}

// Why `rest`, which is the end of `text`, cannot go on a sequence.
std::string DescribeFault(std::string_view text, std::string_view rest) {
  const char byte = rest.front();
  const size_t length = IsVisible(byte) ? 1 : WideCharacterLength(rest);
  const std::string shown =
      length > 0 ? "'" + std::string(rest.substr(0, length)) + "'" : "byte 0x" + Hex(byte);
  if (LooksLikeProtein(text)) return "this looks like protein, not DNA (" + shown + " is no base)";
  if (byte == '-' || byte == '.' || byte == '~') {
    return shown + " is an alignment gap; remove the gaps first";
  }
  if (byte == '>') return "'>' inside a sequence; a header must begin a line";
  return shown + " is not a DNA letter";
}

// The length of the number that begins the text, if it is a word of its own; otherwise 0.
size_t NumberLength(std::string_view text) {
  const size_t length = std::min(text.find_first_not_of("0123456789"), text.size());
  std::string_view rest = text.substr(length);
  return rest.empty() || DropPrefix(rest, kBlanks) ? length : 0;
}

}  // namespace

std::string_view TrimBlanks(std::string_view text) {
  if (text.empty() || (IsVisible(text.front()) && IsVisible(text.back()))) return text;
  while (DropPrefix(text, kBlanks)) {
  }
  while (DropSuffix(text, kBlanks)) {
  }
  return text;
}

bool IsFiller(std::string_view line) {
  return line.empty() || line.front() == ';' || line.front() == '#' || line.starts_with("```");
}

std::string_view FirstWord(std::string_view header) {
  header = TrimBlanks(header);
  return {header.begin(), std::ranges::find_if(header, IsControlOrSpace)};
}

void AssignName(std::string_view written, std::string& name) {
  if (IsVisibleAscii(written)) {
    name.assign(written);
    return;
  }
  name.clear();
  while (!written.empty()) {
    if (DropPrefix(written, kBlanks)) {
      name += '_';
      continue;
    }
    const size_t length = IsVisible(written.front()) ? 1 : WideCharacterLength(written);
    if (length > 0) {
      name += written.substr(0, length);
    } else {
      name.append("%").append(Hex(written.front()));
    }
    written.remove_prefix(std::max<size_t>(length, 1));
  }
}

absl::Status AppendLetters(std::string_view text, std::string_view unknown, std::string& letters) {
  if (IsPlainDna(text)) {
    letters += text;
    return absl::OkStatus();
  }
  const size_t size_before = letters.size();
  bool in_word = false;
  for (std::string_view rest = text; !rest.empty();) {
    const bool known = IupacSet(rest.front()) != 0;
    if (known || unknown.find(rest.front()) != std::string_view::npos) {
      letters += known ? rest.front() : 'N';
      rest.remove_prefix(1);
      in_word = true;
    } else if (DropPrefix(rest, kBlanks)) {
      in_word = false;
    } else if (const size_t digits = in_word ? 0 : NumberLength(rest); digits > 0) {
      rest.remove_prefix(digits);
    } else {
      letters.resize(size_before);
      return absl::InvalidArgumentError(DescribeFault(text, rest));
    }
  }
  return absl::OkStatus();
}

absl::Status AppendMarkedLetters(std::string_view text, std::string_view unknown,
                                 std::string& letters) {
  text = TrimBlanks(text);
  if (text.empty() || (IupacSet(text.front()) != 0 && IupacSet(text.back()) != 0)) {
    return AppendLetters(text, unknown, letters);
  }
  if (std::string_view inside = text; DropOpeningMark(inside, '3')) {
    if (!DropClosingMark(inside, '5') || !letters.empty()) {
      return absl::InvalidArgumentError(
          "a sequence that runs 3' to 5' must stand on one line, "
          "with both ends marked");
    }
    absl::Status status = AppendLetters(inside, unknown, letters);
    std::ranges::reverse(letters);
    return status;
  }
  DropOpeningMark(text, '5');
  DropClosingMark(text, '3');
  return AppendLetters(text, unknown, letters);
}

bool LooksLikeProtein(std::string_view text) {
  size_t letters = 0;
  size_t bases = 0;
  size_t amino_only = 0;
  for (const char byte : text) {
    const char upper = absl::ascii_toupper(byte);
    if (absl::ascii_isalpha(byte)) {
      ++letters;
      bases += std::string_view("ACGTUNX").find(upper) != std::string_view::npos ? 1 : 0;
      amino_only += std::string_view("EFILPQ").find(upper) != std::string_view::npos ? 1 : 0;
    } else if (byte != '*' && byte != '-' && byte != ' ' && !absl::ascii_isdigit(byte)) {
      return false;
    }
  }
  return letters >= 6 && amino_only > 0 && 5 * bases < 3 * letters;
}

bool IsVisibleAscii(std::string_view text) {
  return AllBytes(text, [](auto bytes) { return (bytes > ' ') & (bytes <= '~'); });
}

}  // namespace nearseq
