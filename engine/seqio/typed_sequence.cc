#include "engine/seqio/typed_sequence.h"

#include <algorithm>

#include "engine/seqio/record_text.h"

namespace nearseq {

absl::StatusOr<std::string> ParseTypedSequence(std::string_view typed) {
  std::string one_line(typed);
  std::ranges::replace_if(
      one_line, [](char byte) { return byte == '\n' || byte == '\r'; }, ' ');
  std::string letters;
  if (absl::Status status = AppendMarkedLetters(one_line, "", letters); !status.ok()) return status;
  return letters;
}

}  // namespace nearseq
