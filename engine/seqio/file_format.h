#pragma once

#include "absl/status/statusor.h"
#include "engine/seqio/line_reader.h"
#include "engine/seqio/record_reader.h"

namespace nearseq {

struct FileFormat {
  RecordFormat format;
  uint64_t line;  // The first that is no blank line or comment; 0 if there is none.
};

// Looks at the beginning of a file without consuming it. Any text that is not known as something
// else is a table. Fails, saying what the file looks like, for a format that is not read.
absl::StatusOr<FileFormat> DetectFormat(LineReader& lines);

}  // namespace nearseq
