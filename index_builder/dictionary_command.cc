#include <iostream>
#include <string>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "engine/dictionary/dictionary_writer.h"
#include "engine/seqio/record_reader.h"
#include "index_builder/check_files.h"
#include "index_builder/commands.h"

namespace nearseq {
namespace {

class PatternReader {
 public:
  PatternReader(int k, DictionaryWriter& writer) : k_(k), writer_(writer) {}

  absl::Status ReadFile(const std::string& path) {
    absl::StatusOr<RecordReader> reader = RecordReader::Open(path);
    if (!reader.ok()) return reader.status();
    files_.push_back(reader->name());
    for (Record record; reader->Next(record);) {
      if (!record.status.ok()) return record.status;
      const Place place{files_.size() - 1, record.line};
      if (const std::string cause = Add(record, place); !cause.empty()) {
        return absl::InvalidArgumentError(Show(place) + ": " + cause);
      }
    }
    return reader->status();
  }

  void WarnOfSkipped() const {
    if (skipped_ == 0) return;
    std::cerr << "nearseq-index: warning: skipped " << skipped_
              << (skipped_ == 1 ? " record" : " records") << " of no more than K = " << k_
              << " letters, first in " << Show(first_skipped_) << '\n';
  }

 private:
  struct Place {
    size_t file;
    uint64_t line;
  };

  // Returns the cause if the record is refused.
  std::string Add(const Record& record, Place place) {
    if (std::cmp_less_equal(record.letters.size(), k_)) {
      if (skipped_++ == 0) first_skipped_ = place;
      return "";
    }
    const auto [first, is_new] = places_.emplace(std::string(record.name), place);
    if (is_new) return std::string(writer_.Add(record.name, record.letters).message());
    return "the name '" + first->first + "' is used twice, first in " + Show(first->second);
  }

  [[nodiscard]] std::string Show(Place place) const {
    return files_[place.file] + ", line " + std::to_string(place.line);
  }

  int k_;
  DictionaryWriter& writer_;
  std::vector<std::string> files_;
  absl::flat_hash_map<std::string, Place> places_;
  uint64_t skipped_ = 0;
  Place first_skipped_{};
};

}  // namespace

absl::Status RunDictionary(std::span<const std::string> inputs, const std::filesystem::path& output,
                           int k) {
  if (absl::Status status = CheckFiles(inputs, output); !status.ok()) return status;
  DictionaryWriter writer(k);
  PatternReader reader(k, writer);
  for (const std::string& input : inputs) {
    if (absl::Status status = reader.ReadFile(input); !status.ok()) return status;
  }
  reader.WarnOfSkipped();
  const size_t count = writer.pattern_count();
  if (count == 0) return absl::InvalidArgumentError("the input holds no pattern to index");
  if (absl::Status status = writer.Write(output, true); !status.ok()) return status;
  std::cerr << "Wrote " << output.string() << ": " << count
            << (count == 1 ? " pattern" : " patterns") << " for K up to " << k << '\n';
  return absl::OkStatus();
}

}  // namespace nearseq
