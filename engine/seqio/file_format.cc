#include "engine/seqio/file_format.h"

#include <algorithm>
#include <array>
#include <string>
#include <string_view>

#include "engine/seqio/record_text.h"

namespace nearseq {
namespace {

using namespace std::string_view_literals;

struct Signature {
  std::string_view bytes;
  std::string_view format;
  std::string_view advice = "convert it to FASTA";
  size_t offset = 0;
};

constexpr std::string_view kUnpack = "unpack it first";
constexpr std::string_view kSaveAsText = "save it as plain text or CSV";
constexpr std::string_view kSamtools = "`samtools fastq` converts it";
constexpr std::string_view kDownload = "its download may have failed";

constexpr auto kSignatures = std::to_array<Signature>({
    {"BAM\1", "BAM", kSamtools},
    {"CRAM\2", "CRAM", kSamtools},
    {"CRAM\3", "CRAM", kSamtools},
    {"@HD\tVN:", "SAM", kSamtools},
    {"@SQ\tSN:", "SAM", kSamtools},
    {"@RG\tID:", "SAM", kSamtools},
    {"@PG\tID:", "SAM", kSamtools},
    {"\x43\x27\x41\x1A", "2bit", "`twoBitToFa` converts it"},
    {"\x1A\x41\x27\x43", "2bit", "`twoBitToFa` converts it"},
    {"NCBI.sra", "an SRA archive", "`fasterq-dump` converts it"},
    {"LOCUS  ", "GenBank"},
    {"ID   ", "EMBL"},
    {"CLUSTAL", "a Clustal alignment"},
    {"# STOCKHOLM", "a Stockholm alignment"},
    {"#NEXUS", "a NEXUS alignment"},
    {"##maf", "a MAF alignment"},
    {"##fileformat=VCF", "VCF"},
    {"BCF\2", "BCF"},
    {"##gff-version", "GFF"},
    {"H\tVN:Z:", "GFA"},
    {"ABIF\0"sv, "an ABI trace"},
    {"\x09\0\0\0\x0ESnapGene"sv, "a SnapGene file"},
    {"\x89HDF", "HDF5 or FAST5"},
    {"PK\3\4", "a zip archive or an Office file", "unpack it, or save it as plain text or CSV"},
    {"\xD0\xCF\x11\xE0", "an Excel or Word file", kSaveAsText},
    {"{\\rtf", "rich text (RTF)", kSaveAsText},
    {"%PDF-", "PDF", kSaveAsText},
    {"{\"", "JSON"},
    {"{\n", "JSON"},
    {"[{", "JSON"},
    {"[\n", "JSON"},
    {"<?xml", "XML"},
    {"<!DOCTYPE", "a web page (HTML)", kDownload},
    {"<!doctype", "a web page (HTML)", kDownload},
    {"<html", "a web page (HTML)", kDownload},
    {"version https://git-lfs", "a Git LFS pointer", "`git lfs pull` fetches the file"},
    {"7z\xBC\xAF", "a 7-Zip archive", kUnpack},
    {"Rar!\x1A", "a RAR archive", kUnpack},
    {"\x04\x22\x4D\x18", "LZ4 data", kUnpack},
    {"\x1F\x9D", "the output of `compress`", kUnpack},
    {"ustar\0"sv, "a tar archive", kUnpack, 257},
    {"ustar  \0"sv, "a tar archive", kUnpack, 257},
});

std::string Refusal(std::string_view format, std::string_view advice) {
  return "this looks like " + std::string(format) + ", which nearseq does not read; " +
         std::string(advice);
}

// Why a file that begins with `head` is refused; empty if it is not.
std::string RefusalBySignature(std::string_view head) {
  if (head.starts_with("\uFEFF")) head.remove_prefix("\uFEFF"sv.size());
  for (const Signature& signature : kSignatures) {
    if (head.substr(std::min(signature.offset, head.size())).starts_with(signature.bytes)) {
      return Refusal(signature.format, signature.advice);
    }
  }
  return "";
}

// The first line with content, as far as the buffer shows it, and its number; 0 if there is none.
std::pair<std::string_view, uint64_t> PeekContent(LineReader& lines) {
  constexpr size_t kTellingBytes = 16;
  size_t begin = 0;
  uint64_t number = 1;
  for (std::string_view head = lines.Peek(1); begin < head.size();) {
    const size_t end = std::min(head.find('\n', begin), head.size());
    const std::string_view line = TrimBlanks(head.substr(begin, end - begin));
    if (!IsFiller(line) && (end < head.size() || line.size() >= kTellingBytes)) {
      return {line, number};
    }
    if (end + 1 >= head.size()) {
      const size_t seen = head.size();
      head = lines.Peek(seen + 1);
      if (head.size() > seen) continue;
      if (head.size() < seen) break;
      const std::string_view last = TrimBlanks(head.substr(begin, end - begin));
      if (!IsFiller(last)) return {last, number};
    }
    begin = end + 1;
    ++number;
  }
  return {"", 0};
}

}  // namespace

absl::StatusOr<FileFormat> DetectFormat(LineReader& lines) {
  const auto [content, line] = PeekContent(lines);
  FileFormat file{.format = RecordFormat::kTable, .line = line};
  if (content.starts_with('>')) file.format = RecordFormat::kFasta;
  if (content.starts_with('@')) file.format = RecordFormat::kFastq;
  if (const std::string refusal = RefusalBySignature(lines.Peek(0)); !refusal.empty()) {
    lines.Fail(1, refusal);
  } else if (file.format == RecordFormat::kTable && content.find('\0') != std::string_view::npos) {
    lines.Fail(line, Refusal("binary data", "give it FASTA, FASTQ or a table as text"));
  }
  if (!lines.status().ok()) return lines.status();
  return file;
}

}  // namespace nearseq
