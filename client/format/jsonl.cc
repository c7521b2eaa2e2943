// JSON Lines: an object for each row of the table, and one for each answer that has no row to say
// that it is not whole.
#include <string>

#include "client/format/writer.h"
#include "proto/utf8.h"

namespace nearseq::client {
namespace {

class Jsonl final : public Writer {
 public:
  using Writer::Writer;

  void OnHit(const Query& query, const Outline& outline, const Hit& hit) override {
    Text("{\"query\":", QueryName(query, hit));
    Text(",\"sequence\":", SequenceName(query, hit));
    Number(",\"start\":", hit.start);
    Number(",\"end\":", hit.end);
    Text(",\"strand\":", StrandSign(hit));
    Number(",\"distance\":", hit.distance);
    Number(",\"mismatches\":", hit.mismatches);
    Number(",\"insertions\":", hit.insertions);
    Number(",\"deletions\":", hit.deletions);
    Text(",\"cigar\":", hit.cigar);
    Text(",\"match\":", hit.match);
    if (options().flanks) {
      Text(",\"flank_5p\":", hit.flank_5p);
      Text(",\"flank_3p\":", hit.flank_3p);
    }
    End(outline);
  }

  void OnSummary(const Query& query, const Outline& outline, const Summary& summary) override {
    const bool counted = options().count_up_to && !summary.counts.empty();
    const bool whole = summary.status.ok() && outline.cut_short_by == Limit::kNone;
    if (outline.rows > 0 || (whole && !counted)) return;
    Text(options().lookup ? "{\"sequence\":" : "{\"query\":", query.name);
    if (!summary.status.ok()) Text(",\"error\":", std::string(summary.status.message()));
    if (counted) {
      for (size_t d = 0; d < summary.counts.size(); ++d) {
        Number(d == 0 ? ",\"counts\":[" : ",", summary.counts[d]);
      }
      out().Append("]");
    }
    End(outline);
  }

 private:
  void Number(std::string_view key, uint64_t value) {
    out().Commit(PutDecimal(Put(out().Reserve(key.size() + kDecimalBytes), key), value));
  }

  void Text(std::string_view key, std::string_view value) {
    uint8_t special = 0;
    for (const char byte : value) {
      special |= static_cast<uint8_t>(byte < ' ' || byte > '~' || byte == '"' || byte == '\\');
    }
    out().Append(key);
    if (special != 0) return out().Append(QuoteJson(value));
    out().Commit(Put(Put(Put(out().Reserve(value.size() + 2), "\""), value), "\""));
  }

  void End(const Outline& outline) {
    if (outline.cut_short_by == Limit::kNone) return out().Append(",\"cut_short_by\":null}\n");
    Text(",\"cut_short_by\":", LimitName(outline.cut_short_by));
    out().Append("}\n");
  }
};

}  // namespace

std::unique_ptr<Writer> MakeJsonlWriter(WriterOptions options, Output& out) {
  return std::make_unique<Jsonl>(std::move(options), out);
}

}  // namespace nearseq::client
