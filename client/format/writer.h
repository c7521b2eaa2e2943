// What the formats share. Users of the formats need only writers.h.
#pragma once

#include <charconv>
#include <cstdint>
#include <memory>
#include <string_view>
#include <utility>

#include "client/format/writers.h"

namespace nearseq::client {

class Writer : public ResultSink {
 public:
  Writer(WriterOptions options, Output& out) : options_(std::move(options)), out_(out) {}

  void OnSummary(const Query& /*query*/, const Outline& /*outline*/,
                 const Summary& /*summary*/) override {}
  absl::Status Poll() final { return out_.Flush(); }

 protected:
  [[nodiscard]] const WriterOptions& options() const { return options_; }
  [[nodiscard]] Output& out() const { return out_; }

  // What a row calls the thing that was found, and where.
  [[nodiscard]] std::string_view QueryName(const Query& query, const Hit& hit) const {
    return options_.lookup ? hit.pattern_name : query.name;
  }
  [[nodiscard]] std::string_view SequenceName(const Query& query, const Hit& hit) const {
    return options_.lookup ? query.name : hit.sequence_name;
  }

 private:
  WriterOptions options_;
  Output& out_;
};

// The most bytes that PutDecimal writes.
inline constexpr size_t kDecimalBytes = 20;

inline char* PutDecimal(char* out, uint64_t value) {
  if (value >= 10) return std::to_chars(out, out + kDecimalBytes, value).ptr;
  *out = static_cast<char>('0' + value);
  return out + 1;
}

// A table's cell and the tab after it.
inline char* PutCell(char* out, std::string_view text) {
  out = Put(out, text);
  *out = '\t';
  return out + 1;
}

inline char* PutCell(char* out, uint64_t value) {
  out = PutDecimal(out, value);
  *out = '\t';
  return out + 1;
}

// Ends a row of at least one cell.
inline char* EndRow(char* out) {
  out[-1] = '\n';
  return out;
}

inline std::string_view StrandSign(const Hit& hit) { return hit.minus ? "-" : "+"; }

// Calls `visit(size_t length, char operation)` for each run of a CIGAR.
template <typename Visit>
void ForEachRun(std::string_view cigar, Visit visit) {
  size_t length = 0;
  for (const char symbol : cigar) {
    if (symbol <= '9') {
      length = 10 * length + (symbol & 15);
    } else {
      visit(std::exchange(length, 0), symbol);
    }
  }
}

std::unique_ptr<Writer> MakeTsvWriter(WriterOptions options, Output& out);
std::unique_ptr<Writer> MakeBedWriter(WriterOptions options, Output& out);
std::unique_ptr<Writer> MakeSamWriter(WriterOptions options, Output& out);
std::unique_ptr<Writer> MakeJsonlWriter(WriterOptions options, Output& out);
std::unique_ptr<Writer> MakeAlignWriter(WriterOptions options, Output& out);

}  // namespace nearseq::client
