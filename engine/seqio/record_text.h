// The parts of a record as people write them: blanks, comments, names, letters and qualities.
#pragma once

#include <string>
#include <string_view>

#include "absl/status/status.h"

namespace nearseq {

// Blanks include the no-break and zero-width spaces that come along from web pages, and the
// byte-order mark, which joining two files leaves in the middle.
std::string_view TrimBlanks(std::string_view text);

// Whether a trimmed line is empty, a `;` or `#` comment, or the fence of a Markdown code block.
bool IsFiller(std::string_view line);

// The first word of a header, given without its `>` or `@`.
std::string_view FirstWord(std::string_view header);

// Sets `name` to valid UTF-8 without blanks: `_` stands for a blank, and %XX for a stray byte.
void AssignName(std::string_view written, std::string& name);

// Appends the IUPAC letters of `text`, leaving out blanks and position numbers, and with N for the
// characters in `unknown`. INVALID_ARGUMENT with the cause, and nothing appended, for all else.
absl::Status AppendLetters(std::string_view text, std::string_view unknown, std::string& letters);

// The same for text that may be marked with its ends, as in 5'-ACGT-3' or 3'-TGCA-5'.
absl::Status AppendMarkedLetters(std::string_view text, std::string_view unknown,
                                 std::string& letters);

// Whether the text is amino acids, as opposed to DNA with a slip in it.
bool LooksLikeProtein(std::string_view text);

// Whether all characters are in `!` to `~`.
bool IsVisibleAscii(std::string_view text);

}  // namespace nearseq
