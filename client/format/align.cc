// Each hit as the query over the genome, with a line of matches between them.
#include <algorithm>
#include <string>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "client/format/writer.h"

namespace nearseq::client {
namespace {

constexpr size_t kWidth = 120;

// An alignment column by column, in the query's direction. A flank's operation is a space.
struct Columns {
  std::string operations;
  std::string query;
  std::string genome;

  void AddFlank(std::string_view letters) {
    operations.append(letters.size(), ' ');
    query.append(letters.size(), ' ');
    genome += absl::AsciiStrToLower(std::string(letters));
  }

  void AddHit(std::string_view pattern, const Hit& hit) {
    std::string own;
    ForEachRun(hit.cigar, [&](size_t length, char operation) { own.append(length, operation); });
    if (hit.minus) std::reverse(own.begin(), own.end());
    std::string_view match = hit.match;
    for (const char operation : own) {
      query += operation == 'D' ? '-' : absl::ascii_toupper(TakeLetter(pattern));
      genome += operation == 'I' ? '-' : TakeLetter(match);
    }
    operations += own;
  }

  static char TakeLetter(std::string_view& letters) {
    if (letters.empty()) return '?';
    return std::exchange(letters, letters.substr(1)).front();
  }
};

class Align final : public Writer {
 public:
  using Writer::Writer;

  void OnHit(const Query& query, const Outline& /*outline*/, const Hit& hit) override {
    Columns columns;
    columns.AddFlank(hit.flank_5p);
    const std::string letters(options().lookup ? hit.pattern_sequence : query.letters);
    columns.AddHit(options().pam5 + letters + options().pam, hit);
    columns.AddFlank(hit.flank_3p);

    std::string text = absl::StrCat(Painted(kBold, QueryName(query, hit)), "  ",
                                    std::string(SequenceName(query, hit)), " ", hit.start, " ",
                                    hit.end, hit.minus ? " -" : " +", "  distance ", hit.distance);
    for (size_t from = 0; from < columns.operations.size(); from += kWidth) {
      const std::string operations = columns.operations.substr(from, kWidth);
      std::string bars = operations;
      for (char& bar : bars) bar = bar == '=' ? '|' : ' ';
      AppendLine("\n  query   ", columns.query.substr(from, kWidth), operations, text);
      AppendLine("\n          ", bars, "", text);
      AppendLine("\n  genome  ", columns.genome.substr(from, kWidth), operations, text);
      text += '\n';
    }
    out().Append(text + '\n');
  }

  void OnSummary(const Query& query, const Outline& outline, const Summary& summary) override {
    std::string remark;
    if (!summary.status.ok()) {
      remark = absl::StrCat("refused: ", summary.status.message());
    } else if (outline.cut_short_by != Limit::kNone) {
      remark = "cut short by " + std::string(LimitName(outline.cut_short_by));
    } else if (outline.rows == 0) {
      remark = summary.counts.empty() ? "skipped" : "no hits";
    }
    if (!remark.empty()) out().Append(Painted(kBold, query.name) + "  " + remark + "\n\n");
  }

 private:
  static constexpr const char* kBold = "\x1b[1m";
  static constexpr const char* kRed = "\x1b[1;31m";
  static constexpr const char* kBlue = "\x1b[1;34m";

  [[nodiscard]] std::string Painted(const char* color, std::string_view text) const {
    return options().color ? color + std::string(text) + "\x1b[0m" : std::string(text);
  }

  void AppendLine(const char* label, std::string_view letters, std::string_view operations,
                  std::string& text) const {
    text += label;
    for (size_t i = 0; i < letters.size(); ++i) {
      const char operation = i < operations.size() ? operations[i] : ' ';
      if (operation == '=' || operation == ' ') {
        text += letters[i];
      } else {
        text += Painted(operation == 'X' ? kRed : kBlue, letters.substr(i, 1));
      }
    }
    text.erase(text.find_last_not_of(' ') + 1);
  }
};

}  // namespace

std::unique_ptr<Writer> MakeAlignWriter(WriterOptions options, Output& out) {
  return std::make_unique<Align>(std::move(options), out);
}

}  // namespace nearseq::client
