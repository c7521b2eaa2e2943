// The tab-separated formats: hits, counts and BED6.
#include <string>

#include "client/format/writer.h"

namespace nearseq::client {
namespace {

constexpr size_t kCellBytes = kDecimalBytes + 1;

class HitTable final : public Writer {
 public:
  HitTable(WriterOptions given, Output& output) : Writer(std::move(given), output) {
    out().Append(
        "query\tsequence\tstart\tend\tstrand\tdistance\tmismatches\tinsertions\tdeletions\tcigar\t"
        "match");
    out().Append(options().flanks ? "\tflank_5p\tflank_3p\n" : "\n");
  }

  void OnHit(const Query& query, const Outline& /*outline*/, const Hit& hit) override {
    const std::string_view name = QueryName(query, hit);
    const std::string_view sequence = SequenceName(query, hit);
    char* at = out().Reserve(13 * kCellBytes + name.size() + sequence.size() + hit.cigar.size() +
                             hit.match.size() + hit.flank_5p.size() + hit.flank_3p.size());
    at = PutCell(PutCell(at, name), sequence);
    at = PutCell(PutCell(PutCell(at, hit.start), hit.end), StrandSign(hit));
    for (const uint32_t errors : {hit.distance, hit.mismatches, hit.insertions, hit.deletions}) {
      at = PutCell(at, errors);
    }
    at = PutCell(PutCell(at, hit.cigar), hit.match);
    if (options().flanks) at = PutCell(PutCell(at, hit.flank_5p), hit.flank_3p);
    out().Commit(EndRow(at));
  }
};

class CountTable final : public Writer {
 public:
  CountTable(WriterOptions given, Output& output)
      : Writer(std::move(given), output), columns_(options().count_up_to.value_or(0) + 1) {
    out().Append("query");
    for (size_t d = 0; d < columns_; ++d) out().Append("\td" + std::to_string(d));
    out().Append("\n");
  }

  void OnHit(const Query& /*query*/, const Outline& /*outline*/, const Hit& /*hit*/) override {}

  void OnSummary(const Query& query, const Outline& /*outline*/, const Summary& summary) override {
    if (summary.counts.empty()) return;  // A row of zeros would pass for an answer.
    char* at = PutCell(out().Reserve(query.name.size() + (columns_ + 1) * kCellBytes), query.name);
    for (size_t d = 0; d < columns_; ++d) {
      at = PutCell(at, d < summary.counts.size() ? summary.counts[d] : 0);
    }
    out().Commit(EndRow(at));
  }

 private:
  size_t columns_;
};

class Bed final : public Writer {
 public:
  using Writer::Writer;

  void OnHit(const Query& query, const Outline& /*outline*/, const Hit& hit) override {
    const std::string_view name = QueryName(query, hit);
    const std::string_view sequence = SequenceName(query, hit);
    char* at = out().Reserve(6 * kCellBytes + name.size() + sequence.size());
    at = PutCell(PutCell(PutCell(at, sequence), hit.start), hit.end);
    at = PutCell(PutCell(PutCell(at, name), hit.distance), StrandSign(hit));
    out().Commit(EndRow(at));
  }
};

}  // namespace

std::unique_ptr<Writer> MakeTsvWriter(WriterOptions options, Output& out) {
  if (options.count_up_to) return std::make_unique<CountTable>(std::move(options), out);
  return std::make_unique<HitTable>(std::move(options), out);
}

std::unique_ptr<Writer> MakeBedWriter(WriterOptions options, Output& out) {
  return std::make_unique<Bed>(std::move(options), out);
}

}  // namespace nearseq::client
