#include "client/format/writers.h"

#include <utility>

#include "client/format/writer.h"

namespace nearseq::client {

absl::Status CheckFormat(Format format, const WriterOptions& options) {
  if (options.count_up_to && format != Format::kTsv && format != Format::kJsonl) {
    return absl::InvalidArgumentError("counts are written as tsv or jsonl only");
  }
  if (options.flanks && (format == Format::kSam || format == Format::kBed)) {
    return absl::InvalidArgumentError("flanks are written in tsv, jsonl and align only");
  }
  if (options.lookup && format == Format::kSam) {
    return absl::InvalidArgumentError("lookup has no sam format");
  }
  return absl::OkStatus();
}

std::unique_ptr<ResultSink> MakeWriter(Format format, WriterOptions options, Output& out) {
  switch (format) {
    case Format::kSam:
      return MakeSamWriter(std::move(options), out);
    case Format::kBed:
      return MakeBedWriter(std::move(options), out);
    case Format::kJsonl:
      return MakeJsonlWriter(std::move(options), out);
    case Format::kAlign:
      return MakeAlignWriter(std::move(options), out);
    case Format::kTsv:
      break;
  }
  return MakeTsvWriter(std::move(options), out);
}

}  // namespace nearseq::client
