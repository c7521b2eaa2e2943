#include "client/question/options.h"

#include <utility>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "proto/utf8.h"

namespace nearseq::client {
namespace {

using Kind = Option::Kind;
using Search = v1::SearchOptions;

template <typename T>
using Setter = std::function<void(Question&, T)>;

template <typename T>
Setter<T> Field(void (Search::*set)(T)) {
  return [set](Question& question, T value) { (question.options.*set)(value); };
}

template <typename T>
absl::Status Assign(const absl::StatusOr<T>& value, const Setter<T>& set, Question& question) {
  if (value.ok()) set(question, *value);
  return value.status();
}

absl::Status IsNot(const std::string& text, const std::string& what) {
  return absl::InvalidArgumentError(absl::StrCat("'", text, "' is not ", what));
}

Option Switch(const char* name, const Setter<bool>& set, const char* help) {
  return {.name = name,
          .help = help,
          .kind = Kind::kSwitch,
          .set = [=](const std::string& text, Question& question) {
            return Assign(ParseSwitch(text), set, question);
          }};
}

Option Number(const char* name, uint64_t least, uint64_t most, const Setter<uint64_t>& set,
              const char* help) {
  return {name, help, Kind::kNumber, "N", least, most, [=](const std::string& text, Question& to) {
            return Assign(ParseNumber(text, least, most), set, to);
          }};
}

Option Count(const char* name, void (Search::*set)(uint32_t), const char* help) {
  return Number(name, 0, kAny, Field(set), help);
}

// The first word is what holds without the option.
template <typename T>
Option Choice(const char* name, const char* words, const std::vector<T>& values,
              void (Search::*set)(T), const char* help) {
  const Setter<size_t> choose = [=](Question& to, size_t i) { (to.options.*set)(values.at(i)); };
  return {name, help, Kind::kChoice, words, 0, 0, [=](const std::string& text, Question& to) {
            return Assign(ParseChoice(text, words), choose, to);
          }};
}

Option Text(const char* name, const char* shape, std::string* (Search::*field)(),
            const char* help) {
  return {name, help, Kind::kText, shape, 0, 0, [=](const std::string& text, Question& to) {
            *(to.options.*field)() = ToUtf8(text);
            return absl::OkStatus();
          }};
}

Option Errors(const char* help) {
  const auto set = [](Question& question, uint64_t k) {
    question.options.set_k(k);
    question.k_given = true;
  };
  return Number("k", 0, kMaxK, set, help);
}

Option ErrorRate() {
  return {.name = "error-rate",
          .help = "K is R times each query's length, rounded down",
          .kind = Kind::kReal,
          .shape = "R",
          .set =
              [](const std::string& text, Question& to) {
                return Assign(ParseReal(text), Field(&Search::set_error_rate), to);
              },
          .excludes = "k"};
}

Option Distance() {
  return Choice<v1::Distance>("distance", "edit|hamming", {v1::DISTANCE_EDIT, v1::DISTANCE_HAMMING},
                              &Search::set_distance, "Whether gaps are allowed");
}

void Add(std::vector<Option>& all, const char* group, const std::vector<Option>& more) {
  for (const Option& option : more) all.emplace_back(option).group = group;
}

// For the tasks that send records.
void AddRecords(std::vector<Option>& all) {
  const auto set_stats = [](Question& question, bool on) { question.stats = on; };
  const auto set_size = [](Question& question, uint64_t size) { question.batch_size = size; };
  Add(all, "Input and output",
      {Switch("stats", set_stats, "Report totals at the end"),
       Number("batch-size", 1, kAny, set_size, "The most records in one request")});
}

// What search and lookup share.
void AddSelection(std::vector<Option>& all) {
  Add(all, "Selection",
      {Choice<v1::Strand>("strand", "both|plus|minus",
                          {v1::STRAND_UNSPECIFIED, v1::STRAND_PLUS, v1::STRAND_MINUS},
                          &Search::set_strand, "The strands to search"),
       Switch("all-ends", Field(&Search::set_all_ends),
              "Every end within K, not one hit for each site"),
       Number("max-hits", 0, kAnyLarge, Field(&Search::set_max_hits),
              "Only the first N hits of each")});
}

void AddSearch(std::vector<Option>& all) {
  Add(all, "Errors",
      {Errors("The most errors in a hit; 0"), Distance(), ErrorRate(),
       Choice<v1::Ambiguous>("ambiguous", "iupac|mismatch",
                             {v1::AMBIGUOUS_IUPAC, v1::AMBIGUOUS_MISMATCH}, &Search::set_ambiguous,
                             "What N and its like match; mismatch for FASTQ")});
  Add(all, "Restrictions",
      {Text("pam", "LETTERS", &Search::mutable_pam, "An exact PAM after the query"),
       Text("pam5", "LETTERS", &Search::mutable_pam5, "An exact PAM before the query"),
       Count("exact-5p", &Search::set_exact_5p, "The first N letters are exact"),
       Count("exact-3p", &Search::set_exact_3p, "The last N letters are exact"),
       Count("max-mismatches", &Search::set_max_mismatches, "Cap on mismatches"),
       Count("max-insertions", &Search::set_max_insertions, "Cap on RNA bulges"),
       Count("max-deletions", &Search::set_max_deletions, "Cap on DNA bulges"),
       Count("max-indels", &Search::set_max_indels, "Cap on both together")});
  AddSelection(all);
  Add(all, "Selection",
      {Count("strata", &Search::set_strata, "Only hits within N of the best"),
       Switch("count", Field(&Search::set_count_only),
              "The numbers of hits at each distance, and no rows")});
  Add(all, "Work",
      {Text("scheme", "NAME", &Search::mutable_scheme, "The search scheme; auto"),
       Switch("no-shortcuts", Field(&Search::set_no_shortcuts),
              "No k-mer table and no switch to the text")});
}

void AddAmplify(std::vector<Option>& all) {
  const auto set = [](Question& question, uint64_t length) { question.max_product = length; };
  Add(all, "Primers",
      {Errors("The most errors in each primer; 0"), Distance(),
       Count("exact-3p", &Search::set_exact_3p, "Each primer's last N letters are exact"),
       Number("max-product", 1, kAnyLarge, set, "The longest product; 5000")});
}

Option Length() {
  const auto set = [](Question& question, uint64_t length) { question.length = length; };
  return Number("length", 1, kAny, set, "In place of a query, only its length");
}

}  // namespace

std::vector<Option> OptionsOf(Task task) {
  std::vector<Option> all;
  switch (task) {
    case Task::kSearch:
      AddRecords(all);
      Add(all, "Input and output",
          {Count("flank", &Search::set_flank, "Add N letters from each side of a hit")});
      AddSearch(all);
      break;
    case Task::kLookup:
      AddRecords(all);
      Add(all, "Errors", {Errors("The most errors in a hit; the dictionary's K"), Distance()});
      AddSelection(all);
      break;
    case Task::kAmplify:
      AddAmplify(all);
      AddRecords(all);
      break;
    case Task::kExplain:
      Add(all, "Query", {Length()});
      AddSearch(all);
      break;
  }
  return all;
}

std::vector<std::pair<std::string, Format>> NamedFormats() {
  return {{"tsv", Format::kTsv},
          {"sam", Format::kSam},
          {"bed", Format::kBed},
          {"jsonl", Format::kJsonl},
          {"align", Format::kAlign}};
}

absl::StatusOr<uint64_t> ParseNumber(const std::string& text, uint64_t least, uint64_t most) {
  uint64_t value = 0;
  if (absl::SimpleAtoi(text, &value) && value >= least && value <= most) return value;
  return IsNot(text, absl::StrCat("a whole number from ", least,
                                  most < kAny ? absl::StrCat(" to ", most) : " up"));
}

absl::StatusOr<double> ParseReal(const std::string& text) {
  double value = 0;
  if (absl::SimpleAtod(text, &value) && value >= 0) return value;
  return IsNot(text, "a number from 0 up");
}

absl::StatusOr<bool> ParseSwitch(const std::string& text) {
  bool value = true;
  if (text.empty() || absl::SimpleAtob(text, &value)) return value;
  return IsNot(text, "true or false");
}

absl::StatusOr<size_t> ParseChoice(const std::string& text, const std::string& words) {
  size_t place = 0;
  for (const absl::string_view word : absl::StrSplit(words, '|')) {
    if (word == text) return place;
    ++place;
  }
  return IsNot(text, "one of " + words);
}

}  // namespace nearseq::client
