#include "engine/seqio/record_reader.h"

#include <algorithm>
#include <utility>

#include "engine/seqio/file_format.h"
#include "engine/seqio/line_reader.h"
#include "engine/seqio/record_text.h"
#include "engine/seqio/table_reader.h"

namespace nearseq {

class RecordReader::Parser {
 public:
  static absl::StatusOr<RecordReader> Open(absl::StatusOr<StoredFile> stored, LetterX x) {
    absl::StatusOr<LineReader> lines = LineReader::Open(std::move(stored));
    if (!lines.ok()) return lines.status();
    const absl::StatusOr<FileFormat> file = DetectFormat(*lines);
    if (!file.ok()) return file.status();
    return RecordReader(std::make_unique<Parser>(*std::move(lines), file->format, x));
  }

  Parser(LineReader lines, RecordFormat format, LetterX x)
      : lines_(std::move(lines)), format_(format) {
    if (x == LetterX::kUnknownBase) unknown_ += "Xx";
    if (format == RecordFormat::kFastq) unknown_ += '.';  // The no-call of early Illumina machines.
  }

  bool Next(Record& record) {
    record.status = absl::OkStatus();
    letters_.clear();
    qualities_.clear();
    if (!Read(record) || !lines_.status().ok()) return false;
    ++records_;
    if (name_.empty()) name_.append("query").append(std::to_string(records_));
    record.name = name_;
    record.letters = record.status.ok() ? letters_ : std::string_view();
    record.qualities = record.status.ok() ? qualities_ : std::string_view();
    return true;
  }

  [[nodiscard]] const LineReader& lines() const { return lines_; }
  [[nodiscard]] RecordFormat format() const { return format_; }

 private:
  bool Read(Record& record) {
    if (format_ == RecordFormat::kFastq) return ReadFastq(record);
    return format_ == RecordFormat::kFasta ? ReadFasta(record) : ReadRow(record);
  }

  // The next line that is no blank line or comment, trimmed.
  bool NextContent(std::string_view& line) {
    while (lines_.Next(line)) {
      line = TrimBlanks(line);
      if (!IsFiller(line)) return true;
    }
    return false;
  }

  // Adds a line's letters to the record, or gives it a status. Protein in the first record ends the
  // reading, since one message says as much as one for each record.
  bool AddLetters(std::string_view text, uint64_t line, Record& record) {
    const absl::Status status = AppendMarkedLetters(text, unknown_, letters_);
    if (status.ok()) return true;
    const std::string cause(status.message());
    if (records_ == 0 && LooksLikeProtein(text)) return lines_.Fail(line, cause);
    if (record.status.ok()) record.status = absl::InvalidArgumentError(lines_.At(line, cause));
    return false;
  }

  // A record ends at the next header, which is kept for the next call.
  bool ReadFasta(Record& record) {
    std::string_view line;
    if (records_ == 0 && NextContent(line)) KeepHeader(line);
    if (next_header_line_ == 0) return false;
    name_.swap(next_name_);
    record.line = std::exchange(next_header_line_, 0);
    while (NextContent(line)) {
      if (line.front() == '>') {
        KeepHeader(line);
        break;
      }
      AddLetters(line, lines_.line(), record);
    }
    return true;
  }

  void KeepHeader(std::string_view line) {
    AssignName(FirstWord(line.substr(1)), next_name_);
    next_header_line_ = lines_.line();
  }

  bool ReadFastq(Record& record) {
    std::string_view line;
    if (!NextContent(line)) return false;
    record.line = lines_.line();
    if (line.front() != '@') {
      return lines_.Fail(record.line,
                         "a FASTQ record must begin with '@'; is the quality line above too long?");
    }
    AssignName(FirstWord(line.substr(1)), name_);
    int letter_lines = 0;
    while (NextContent(line)) {
      if (line.front() == '+') return ReadQualities(letter_lines > 1);
      if (line.front() == '@') {
        return lines_.Fail(lines_.line(), "'" + name_ + "' has no '+' line and no qualities");
      }
      ++letter_lines;
      if (!AddLetters(line, lines_.line(), record)) {
        letters_.append(line.size() - std::ranges::count(line, ' '), 'N');
      }
    }
    return lines_.Fail(lines_.line(), "the file is cut off inside the record '" + name_ + "'");
  }

  // Qualities may begin with '@', so only their number tells where they end. But a record whose
  // letters are on one line does not go on into what looks like a header.
  bool ReadQualities(bool wrapped) {
    const uint64_t first_line = lines_.line() + 1;
    std::string_view line;
    while (qualities_.size() < letters_.size() && lines_.Next(line)) {
      line = TrimBlanks(line);
      const bool may_be_header = !qualities_.empty() && line.starts_with('@');
      if (may_be_header && (!wrapped || qualities_.size() + line.size() > letters_.size())) break;
      if (!IsVisibleAscii(line)) {
        return lines_.Fail(lines_.line(), "the quality line holds a character outside '!' to '~'");
      }
      qualities_ += line;
    }
    if (qualities_.size() == letters_.size()) return true;
    return lines_.Fail(std::min(first_line, lines_.line()),
                       "the quality line has the wrong length: '" + name_ + "' has " +
                           std::to_string(letters_.size()) + " letters and " +
                           std::to_string(qualities_.size()) + " qualities");
  }

  bool ReadRow(Record& record) {
    if (!table_.Next(lines_)) return false;
    record.line = table_.line();
    AssignName(table_.name(), name_);
    if (const std::string fault = table_.Fault(); !fault.empty()) {
      record.status = absl::InvalidArgumentError(lines_.At(record.line, fault));
    } else {
      AddLetters(table_.sequence(0), record.line, record);
    }
    return true;
  }

  LineReader lines_;
  RecordFormat format_;
  std::string unknown_;  // Characters that stand for N.
  TableReader table_{TableKind::kQueries};
  uint64_t records_ = 0;

  std::string name_;
  std::string letters_;
  std::string qualities_;
  std::string next_name_;
  uint64_t next_header_line_ = 0;  // 0 if no header is kept.
};

absl::StatusOr<RecordReader> RecordReader::Open(const std::string& path, LetterX x) {
  return Parser::Open(OpenStoredFile(path), x);
}

absl::StatusOr<RecordReader> RecordReader::FromMemory(std::string content, std::string name,
                                                      LetterX x) {
  return Parser::Open(StoreInMemory(std::move(content), std::move(name)), x);
}

RecordReader::RecordReader(std::unique_ptr<Parser> parser) : parser_(std::move(parser)) {}
RecordReader::RecordReader(RecordReader&&) noexcept = default;
RecordReader& RecordReader::operator=(RecordReader&&) noexcept = default;
RecordReader::~RecordReader() = default;

bool RecordReader::Next(Record& record) { return parser_->Next(record); }
const absl::Status& RecordReader::status() const { return parser_->lines().status(); }
RecordFormat RecordReader::format() const { return parser_->format(); }
const std::string& RecordReader::name() const { return parser_->lines().name(); }
uint64_t RecordReader::bytes_read() const { return parser_->lines().stored_bytes_read(); }
uint64_t RecordReader::size() const { return parser_->lines().stored_size(); }

}  // namespace nearseq
