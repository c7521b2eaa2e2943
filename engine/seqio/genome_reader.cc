#include "engine/seqio/genome_reader.h"

#include <utility>

#include "absl/container/flat_hash_map.h"
#include "engine/seqio/file_format.h"
#include "engine/seqio/line_reader.h"
#include "engine/seqio/record_text.h"

namespace nearseq {
namespace {

constexpr size_t kPieceLetters = size_t{64} << 10;

void Tell(const auto& listener, const auto&... news) {
  if (listener) listener(news...);
}

class GenomeParser {
 public:
  explicit GenomeParser(const GenomeSink& sink) : sink_(sink) {}

  absl::Status ReadFile(const std::string& path) {
    absl::StatusOr<LineReader> lines = LineReader::Open(OpenStoredFile(path));
    if (!lines.ok()) return lines.status();
    const absl::StatusOr<FileFormat> file = DetectFormat(*lines);
    if (!file.ok()) return file.status();
    if (file->format == RecordFormat::kFastq) {
      lines->Fail(file->line, "this looks like FASTQ, but a genome must be FASTA");
    } else if (file->format == RecordFormat::kTable && file->line > 0) {
      lines->Fail(file->line,
                  "this looks like a bare sequence, a table or other text, but a genome must be "
                  "FASTA, which begins with a line such as >name");
    }
    files_.push_back(lines->name());
    const size_t sequences_before = places_.size();
    ReadLines(*lines);
    if (lines->status().ok() && places_.size() == sequences_before) {
      return absl::InvalidArgumentError(lines->name() + ": the file holds no sequence");
    }
    earlier_bytes_ += lines->stored_bytes_read();
    return lines->status();
  }

 private:
  struct Place {
    size_t file;
    uint64_t line;
  };

  void ReadLines(LineReader& lines) {
    bool in_letters = false;  // Whether the line that goes on is a sequence's.
    std::string_view piece;
    for (bool begins = true; lines.NextPiece(piece); begins = lines.at_line_start()) {
      if (begins) {
        piece = TrimBlanks(piece);
        in_letters = !piece.starts_with('>') && (piece.empty() || !IsFiller(piece));
        if (piece.starts_with('>')) BeginRecord(lines, piece.substr(1));
      }
      if (!in_letters) continue;
      if (const absl::Status status = AppendLetters(piece, "Xx", letters_); !status.ok()) {
        lines.Fail(lines.line(), std::string(status.message()));
      } else if (letters_.size() >= kPieceLetters) {
        Flush(lines);
      }
    }
    EndRecord(lines);
  }

  void BeginRecord(LineReader& lines, std::string_view header) {
    EndRecord(lines);
    AssignName(FirstWord(header), name_);
    header_line_ = lines.line();
  }

  void EndRecord(LineReader& lines) {
    if (header_line_ == 0) return;
    Flush(lines);
    if (!lines.status().ok()) return;
    if (std::exchange(announced_, false)) {
      Tell(sink_.end_sequence);
    } else {
      Tell(sink_.warning, lines.At(header_line_, "skipped '" + name_ + "', which has no letters"));
    }
    header_line_ = 0;
  }

  void Flush(LineReader& lines) {
    if (letters_.empty() || !lines.status().ok() || (!announced_ && !Announce(lines))) return;
    Tell(sink_.letters, letters_);
    letters_.clear();
    if (!sink_.progress) return;
    if (absl::Status status = sink_.progress(earlier_bytes_ + lines.stored_bytes_read());
        !status.ok()) {
      lines.Stop(std::move(status));
    }
  }

  bool Announce(LineReader& lines) {
    if (name_.empty()) return lines.Fail(header_line_, "the header has no name");
    const auto [first, is_new] = places_.emplace(name_, Place{files_.size() - 1, header_line_});
    if (!is_new) {
      return lines.Fail(header_line_, "the sequence name '" + name_ + "' is used twice, first in " +
                                          files_[first->second.file] + ", line " +
                                          std::to_string(first->second.line) +
                                          " (a name is the first word of its header)");
    }
    Tell(sink_.begin_sequence, name_);
    announced_ = true;
    return true;
  }

  const GenomeSink& sink_;
  std::vector<std::string> files_;
  absl::flat_hash_map<std::string, Place> places_;
  uint64_t earlier_bytes_ = 0;

  std::string name_;
  uint64_t header_line_ = 0;  // 0 outside a record.
  bool announced_ = false;
  std::string letters_;
};

}  // namespace

absl::Status ReadGenome(std::span<const std::string> paths, const GenomeSink& sink) {
  GenomeParser parser(sink);
  for (const std::string& path : paths) {
    if (absl::Status status = parser.ReadFile(path); !status.ok()) return status;
  }
  return absl::OkStatus();
}

}  // namespace nearseq
