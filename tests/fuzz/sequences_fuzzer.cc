// Any bytes as a genome, a file of queries, a table of primers and a typed sequence.
#include <algorithm>
#include <array>
#include <set>
#include <string>

#include "engine/dna/letters.h"
#include "engine/seqio/genome_reader.h"
#include "engine/seqio/primer_table.h"
#include "engine/seqio/record_reader.h"
#include "engine/seqio/typed_sequence.h"
#include "tests/fuzz/fuzz.h"

namespace nearseq::fuzz {
namespace {

void CheckLetters(std::string_view letters) {
  Require(std::ranges::all_of(letters, [](char letter) { return IupacSet(letter) != 0; }),
          "letters are IUPAC");
}

void CheckName(std::string_view name) {
  Require(!name.empty() && std::ranges::none_of(name, [](uint8_t byte) { return byte <= ' '; }),
          "a name is one word");
}

void TryGenome(const std::string& path) {
  std::set<std::string> names;
  bool open = false;
  size_t length = 0;
  GenomeSink sink;
  sink.begin_sequence = [&](std::string_view name) {
    CheckName(name);
    Require(!open && names.emplace(name).second, "each sequence is new");
    open = true;
    length = 0;
  };
  sink.letters = [&](std::string_view letters) {
    Require(open && !letters.empty(), "letters belong to a sequence");
    CheckLetters(letters);
    length += letters.size();
  };
  sink.end_sequence = [&] {
    Require(open && length > 0, "a sequence has letters");
    open = false;
  };
  if (ReadGenome(std::array{path}, sink).ok())
    Require(!open && !names.empty(), "a genome is whole");
}

void TryRecords(std::string_view input) {
  const LetterX x = input.size() % 2 == 0 ? LetterX::kRefused : LetterX::kUnknownBase;
  absl::StatusOr<RecordReader> reader = RecordReader::FromMemory(std::string(input), "input", x);
  if (!reader.ok()) return;
  for (Record record; reader->Next(record);) {
    CheckName(record.name);
    CheckLetters(record.letters);
    Require(record.status.ok() || record.letters.empty(), "a bad record has no letters");
    const bool fastq = reader->format() == RecordFormat::kFastq;
    Require(record.qualities.size() == (fastq ? record.letters.size() : 0) &&
                std::ranges::all_of(record.qualities, [](char q) { return q >= '!' && q <= '~'; }),
            "each letter of a read has a quality");
  }
}

void TryPrimers(const std::string& path) {
  const auto table = ReadPrimerTable(path);
  if (!table.ok()) return;
  for (const PrimerRow& row : *table) {
    CheckName(row.name);
    CheckLetters(row.forward);
    CheckLetters(row.reverse);
  }
}

}  // namespace

void Try(std::string_view input) {
  const std::string path = AsFile(input);
  TryGenome(path);
  TryRecords(input);
  TryPrimers(path);
  if (const auto letters = ParseTypedSequence(input); letters.ok()) CheckLetters(*letters);
}

}  // namespace nearseq::fuzz
