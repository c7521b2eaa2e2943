// SAM 1.6. A query's first hit is its primary record, and every record has the sequence.
#include <algorithm>
#include <array>
#include <cstring>
#include <string>

#include "absl/strings/str_cat.h"
#include "client/format/writer.h"
#include "engine/dna/letters.h"
#include "proto/utf8.h"

namespace nearseq::client {
namespace {

constexpr size_t kMaxNameBytes = 254;

// For each byte its letter in SEQ, and that letter's complement.
constexpr std::array<std::array<char, 256>, 2> kStrandLetters = [] {
  std::array<std::array<char, 256>, 2> letters{};
  for (size_t byte = 0; byte < 256; ++byte) {
    const BaseSet set = kIupacSets[byte] == 0 ? IupacSet('N') : kIupacSets[byte];
    letters[0][byte] = kSetLetters[set];
    letters[1][byte] = kSetLetters[Complement(set)];
  }
  return letters;
}();

char OnStrand(char letter, bool minus) {
  return kStrandLetters[minus ? 1 : 0][static_cast<uint8_t>(letter)];
}

// Whether all are A, C, G or T in upper case. It has no branch, so that it is vectorised.
bool ArePlain(std::string_view letters) {
  uint8_t plain = 1;
  for (const char letter : letters) {
    plain &= static_cast<uint8_t>(letter == 'A') | static_cast<uint8_t>(letter == 'C') |
             static_cast<uint8_t>(letter == 'G') | static_cast<uint8_t>(letter == 'T');
  }
  return plain != 0;
}

// Writes `text` backwards, eight bytes at a time, with each word passed through `change`.
template <typename Change>
char* PutReversed(char* out, std::string_view text, Change change) {
  for (; text.size() >= 8; text.remove_suffix(8), out += 8) {
    uint64_t word = 0;
    std::memcpy(&word, &text[text.size() - 8], 8);
    word = __builtin_bswap64(change(word));
    std::memcpy(out, &word, 8);
  }
  for (; !text.empty(); text.remove_suffix(1)) {
    *out++ = static_cast<char>(change(static_cast<uint8_t>(text.back())));
  }
  return out;
}

// A and T differ by 0x15. C and G, which alone have bit 1 set, differ by 0x04.
uint64_t ComplementPlain(uint64_t word) {
  constexpr uint64_t kOnes = 0x0101010101010101;
  return word ^ 0x15 * kOnes ^ 0x11 * (word >> 1 & kOnes);
}

std::string HeaderText(std::string_view text) {
  std::string clean = ToUtf8(text);
  std::replace_if(
      clean.begin(), clean.end(), [](uint8_t byte) { return byte < ' ' || byte == 0x7f; }, ' ');
  return clean;
}

// The columns of a query that all its records share.
class Read {
 public:
  void Set(const Query& query, const WriterOptions& options) {
    name_.Clear();
    const std::string_view name = query.name.empty() ? "*" : query.name.substr(0, kMaxNameBytes);
    name_.Commit(std::transform(
        name.begin(), name.end(), name_.Reserve(name.size()),
        [](char byte) { return byte < '!' || byte > '~' || byte == '@' ? '_' : byte; }));
    letters_ = query.letters;
    qualities_ = query.qualities;
    if (!letters_.empty() && !(options.pam.empty() && options.pam5.empty())) {
      letters_ = with_pams_.assign(options.pam5).append(letters_).append(options.pam);
      qualities_ = {};
    }
    plain_ = ArePlain(letters_);
    for (Buffer& columns : columns_) columns.Clear();
  }

  [[nodiscard]] std::string_view name() const { return name_.view(); }
  [[nodiscard]] bool plain() const { return plain_; }

  // SEQ, a tab and QUAL.
  std::string_view Columns(bool minus) {
    Buffer& columns = columns_[minus ? 1 : 0];
    if (columns.size() == 0) {
      char* at =
          Put(PutLetters(columns.Reserve(letters_.size() + qualities_.size() + 3), minus), "\t");
      if (qualities_.empty()) at = Put(at, "*");
      const auto same = [](uint64_t word) { return word; };
      columns.Commit(minus ? PutReversed(at, qualities_, same) : Put(at, qualities_));
    }
    return columns.view();
  }

 private:
  char* PutLetters(char* out, bool minus) const {
    if (letters_.empty()) return Put(out, "*");
    if (plain_) return minus ? PutReversed(out, letters_, ComplementPlain) : Put(out, letters_);
    const size_t size = letters_.size();
    for (size_t i = 0; i < size; ++i) out[i] = OnStrand(letters_[minus ? size - 1 - i : i], minus);
    return out + size;
  }

  Buffer name_;
  std::string with_pams_;
  std::string_view letters_;
  std::string_view qualities_;
  bool plain_ = false;
  std::array<Buffer, 2> columns_;
};

// Writes MD's value, in at most 4 bytes for each letter of the match and one number, and counts NM.
// Both compare letters, so an IUPAC letter differs from the base that it matches. `seq` is SEQ, or
// empty if it is plain, for then the CIGAR says all.
char* PutMd(char* out, const Hit& hit, std::string_view seq, uint64_t& edits) {
  const size_t span = hit.match.size();
  size_t in_genome = 0;
  size_t in_seq = 0;
  size_t equal = 0;
  const auto take_base = [&] {
    const size_t at = in_genome++;
    return OnStrand(hit.match[hit.minus ? span - 1 - at : at], hit.minus);
  };
  const auto put_mismatch = [&](char base) {
    out = PutDecimal(out, std::exchange(equal, 0));
    *out++ = base;
    ++edits;
  };
  ForEachRun(hit.cigar, [&](size_t length, char operation) {
    if (operation != 'I') length = std::min(length, span - in_genome);
    if (operation == '=' && seq.empty()) {
      equal += length;
      in_genome += length;
    } else if (operation == 'X') {
      for (size_t i = 0; i < length; ++i) put_mismatch(take_base());
    } else if (operation == '=') {
      for (size_t i = in_seq; i < std::min(in_seq + length, seq.size()); ++i) {
        const char base = take_base();
        if (base != seq[i]) put_mismatch(base);
        if (base == seq[i]) ++equal;
      }
    } else {
      edits += length;
    }
    if (operation != 'D') {
      in_seq += length;
    } else if (length > 0) {
      out = Put(PutDecimal(out, std::exchange(equal, 0)), "^");
      for (size_t i = 0; i < length; ++i) *out++ = take_base();
    }
  });
  return PutDecimal(out, equal);
}

class Sam final : public Writer {
 public:
  Sam(WriterOptions given, Output& output) : Writer(std::move(given), output) {
    out().Append("@HD\tVN:1.6\tSO:unsorted\tGO:query\n");
    for (const SamSequence& sequence : options().sequences) {
      out().Append(absl::StrCat("@SQ\tSN:", HeaderText(sequence.name), "\tLN:", sequence.length,
                                "\tM5:", sequence.md5, "\n"));
    }
    out().Append("@PG\tID:nearseq\tPN:nearseq");
    if (!options().version.empty()) out().Append("\tVN:" + HeaderText(options().version));
    if (!options().command_line.empty()) out().Append("\tCL:" + HeaderText(options().command_line));
    out().Append("\n");
  }

  void OnHit(const Query& query, const Outline& outline, const Hit& hit) override {
    static constexpr std::array<std::string_view, 4> kFlags = {"\t0\t", "\t16\t", "\t256\t",
                                                               "\t272\t"};
    if (hit.rank == 0) read_.Set(query, options());
    const std::string_view columns = read_.Columns(hit.minus);
    char* at = out().Reserve(kFixedBytes + read_.name().size() + hit.sequence_name.size() +
                             hit.cigar.size() + columns.size() + 4 * hit.match.size());
    at = Put(Put(at, read_.name()), kFlags[(hit.rank == 0 ? 0 : 2) + (hit.minus ? 1 : 0)]);
    at = PutDecimal(PutCell(at, hit.sequence_name), hit.start + 1);
    at = Put(Put(Put(at, "\t255\t"), hit.cigar), "\t*\t0\t0\t");
    uint64_t edits = 0;
    at = PutMd(Put(Put(at, columns), "\tMD:Z:"), hit, read_.plain() ? "" : columns, edits);
    at = PutDecimal(Put(at, "\tNM:i:"), edits);
    at = PutDecimal(Put(at, "\tNH:i:"), outline.rows);
    at = PutDecimal(Put(at, "\tXD:i:"), hit.distance);
    EndRecord(at, LimitName(outline.cut_short_by));
  }

  void OnSummary(const Query& query, const Outline& outline, const Summary& summary) override {
    if (outline.rows > 0) return;
    read_.Set(query, options());
    const std::string_view columns = read_.Columns(false);
    char* at = Put(out().Reserve(kFixedBytes + read_.name().size() + columns.size()), read_.name());
    at = Put(Put(at, "\t4\t*\t0\t0\t*\t*\t0\t0\t"), columns);
    EndRecord(at, summary.status.ok() ? LimitName(outline.cut_short_by) : "refused");
  }

 private:
  // Room for a record's numbers, tabs and tags.
  static constexpr size_t kFixedBytes = 256;

  void EndRecord(char* at, std::string_view why_not_whole) {
    if (!why_not_whole.empty()) at = Put(Put(at, "\tXC:Z:"), why_not_whole);
    out().Commit(Put(at, "\n"));
  }

  Read read_;
};

}  // namespace

std::unique_ptr<Writer> MakeSamWriter(WriterOptions options, Output& out) {
  return std::make_unique<Sam>(std::move(options), out);
}

}  // namespace nearseq::client
