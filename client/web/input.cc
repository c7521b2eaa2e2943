#include "client/web/input.h"

#include <utility>

#include "absl/strings/str_cat.h"
#include "client/question/records.h"
#include "client/web/routes.h"

namespace nearseq::web {

absl::Status Input::Open(std::vector<std::string> typed, std::string file, LetterX x) {
  if (typed.empty() == file.empty()) {
    return absl::InvalidArgumentError("give sequences either with q, or as the body of a POST");
  }
  typed_ = std::move(typed);
  for (std::string& text : typed_) {
    const absl::StatusOr<std::string> letters = LettersOf("q", text);
    if (!letters.ok()) return letters.status();
    text = *letters;
  }
  if (file.empty()) return absl::OkStatus();
  absl::StatusOr<RecordReader> reader = RecordReader::FromMemory(std::move(file), kBodyName, x);
  if (!reader.ok()) return reader.status();
  reader_ = std::make_shared<RecordReader>(*std::move(reader));
  return absl::OkStatus();
}

absl::Status Input::Fill(size_t most, client::QueryBatch& batch) {
  for (Record record; !batch.full() && batch.size() < most; ++given_) {
    if (given_ < typed_.size()) {
      batch.Add({.name = absl::StrCat("query", given_ + 1), .letters = typed_[given_]});
    } else if (!reader_) {
      break;
    } else if (reader_->Next(record)) {
      batch.Add(client::QueryOf(record));
    } else if (given_ == 0 && reader_->status().ok()) {
      return absl::InvalidArgumentError("the input holds no sequence");
    } else {
      return reader_->status();
    }
  }
  return absl::OkStatus();
}

}  // namespace nearseq::web
