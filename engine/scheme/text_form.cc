#include "engine/scheme/text_form.h"

#include <algorithm>
#include <fstream>
#include <utility>

#include "absl/strings/escaping.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"

namespace nearseq {
namespace {

constexpr absl::string_view kPartsComment = "# parts:";
constexpr absl::string_view kByteOrderMark = "\xEF\xBB\xBF";
constexpr size_t kMaxFileSize = 1 << 20;
constexpr int kMaxDesignedPart = 1'000'000;

template <typename... Pieces>
absl::Status Invalid(const Pieces&... pieces) {
  return absl::InvalidArgumentError(absl::StrCat(pieces...));
}

absl::StatusOr<std::vector<int>> Numbers(absl::string_view list) {
  std::vector<int> numbers;
  for (const absl::string_view item : absl::StrSplit(list, ',')) {
    if (!absl::SimpleAtoi(item, &numbers.emplace_back()) || numbers.back() < 0) {
      return Invalid("'", absl::CHexEscape(list.substr(0, 80)),
                     "' is no comma-separated list of whole numbers");
    }
  }
  return numbers;
}

absl::Status CheckOrder(const std::vector<int>& order) {
  const int parts = static_cast<int>(order.size());
  if (parts > kMaxParts) return Invalid("a scheme has at most ", kMaxParts, " parts");
  if (std::ranges::min(order) < 0 || std::ranges::max(order) >= parts) {
    return Invalid("the order must number its parts from 1 to ", parts);
  }
  int left = order[0];
  int right = order[0];
  for (int i = 1; i < parts; ++i) {
    if (order[i] != left - 1 && order[i] != right + 1) {
      return Invalid("part ", order[i] + 1, " does not border on the parts before it in the order");
    }
    left = std::min(left, order[i]);
    right = std::max(right, order[i]);
  }
  return absl::OkStatus();
}

absl::Status CheckBounds(const Search& search) {
  if (search.lower.size() != search.order.size() || search.upper.size() != search.order.size()) {
    return Invalid("ORDER, LOWER and UPPER differ in length");
  }
  int least = 0;
  for (size_t i = 0; i < search.order.size(); ++i) {
    least = std::max(least, search.lower[i]);
    if (search.upper[i] > kMaxErrors) return Invalid("a bound is above ", kMaxErrors, " errors");
    if (least > search.upper[i]) {
      return Invalid("the lower bound ", least, " is above the upper bound ", search.upper[i]);
    }
  }
  return absl::OkStatus();
}

// Errors only add up, so a bound also holds for the parts after it (lower) or before it (upper).
void MakeBoundsMonotone(Search& search) {
  const size_t last = search.order.size() - 1;
  for (size_t i = 1; i <= last; ++i) {
    search.lower[i] = std::max(search.lower[i], search.lower[i - 1]);
    search.upper[last - i] = std::min(search.upper[last - i], search.upper[last - i + 1]);
  }
}

absl::StatusOr<Search> ParseSearch(const std::vector<absl::string_view>& fields) {
  if (fields.size() != 3) return Invalid("expected ORDER LOWER UPPER, as in 2,3,1 0,1,1 0,1,2");
  Search search;
  auto field = fields.begin();
  for (std::vector<int>* list : {&search.order, &search.lower, &search.upper}) {
    absl::StatusOr<std::vector<int>> numbers = Numbers(*field++);
    if (!numbers.ok()) return numbers.status();
    *list = *std::move(numbers);
  }
  for (int& part : search.order) --part;
  if (absl::Status status = CheckOrder(search.order); !status.ok()) return status;
  if (absl::Status status = CheckBounds(search); !status.ok()) return status;
  MakeBoundsMonotone(search);
  return search;
}

absl::Status AddLine(absl::string_view line, Scheme& scheme) {
  if (absl::ConsumePrefix(&line, kPartsComment)) {
    // A comment may say anything, so one that is no list is passed over.
    scheme.designed_parts = Numbers(line).value_or(Partition{});
    return absl::OkStatus();
  }
  const std::vector<absl::string_view> fields =
      absl::StrSplit(line.substr(0, line.find('#')), absl::ByAnyChar(" \t\r"), absl::SkipEmpty());
  if (fields.empty()) return absl::OkStatus();
  absl::StatusOr<Search> search = ParseSearch(fields);
  if (!search.ok()) return search.status();
  if (!scheme.searches.empty() && std::ssize(search->order) != scheme.parts()) {
    return Invalid("this search has ", search->order.size(), " parts and the first has ",
                   scheme.parts());
  }
  scheme.k = std::max(scheme.k, search->upper.back());
  scheme.searches.push_back(*std::move(search));
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<Scheme> ParseScheme(std::string_view text) {
  Scheme scheme;
  int number = 0;
  const absl::string_view lines = absl::StripPrefix({text.data(), text.size()}, kByteOrderMark);
  for (const absl::string_view line : absl::StrSplit(lines, '\n')) {
    ++number;
    if (const absl::Status status = AddLine(line, scheme); !status.ok()) {
      return Invalid("line ", number, ": ", status.message());
    }
  }
  if (scheme.searches.empty()) return Invalid("there is no search");
  const auto is_length = [](int part) { return part > 0 && part <= kMaxDesignedPart; };
  if (std::ssize(scheme.designed_parts) != scheme.parts() ||
      !std::ranges::all_of(scheme.designed_parts, is_length)) {
    scheme.designed_parts.clear();
  }
  return scheme;
}

absl::StatusOr<Scheme> ReadScheme(const std::filesystem::path& file) {
  std::ifstream in(file, std::ios::binary);
  std::string text(kMaxFileSize + 1, '\0');
  in.read(text.data(), std::ssize(text));
  if (!in.is_open() || in.bad()) {
    return absl::NotFoundError(absl::StrCat(file.string(), ": cannot be read"));
  }
  text.resize(in.gcount());
  if (text.size() > kMaxFileSize) return Invalid(file.string(), ": a scheme is at most 1 MiB");
  absl::StatusOr<Scheme> scheme = ParseScheme(text);
  if (!scheme.ok()) return Invalid(file.string(), ": ", scheme.status().message());
  const std::string name = file.filename().string();
  scheme->name = name.substr(0, name.find('.'));
  return scheme;
}

absl::StatusOr<std::vector<int>> ParseNumbers(std::string_view list) {
  return Numbers({list.data(), list.size()});
}

std::string FormatSearch(const Search& search) {
  const auto from_one = [](std::string* out, int part) { absl::StrAppend(out, part + 1); };
  return absl::StrCat(absl::StrJoin(search.order, ",", from_one), " ",
                      absl::StrJoin(search.lower, ","), " ", absl::StrJoin(search.upper, ","));
}

std::string FormatScheme(const Scheme& scheme) {
  std::string text;
  if (!scheme.designed_parts.empty()) {
    absl::StrAppend(&text, kPartsComment, " ", absl::StrJoin(scheme.designed_parts, ","), "\n");
  }
  for (const Search& search : scheme.searches) absl::StrAppend(&text, FormatSearch(search), "\n");
  return text;
}

}  // namespace nearseq
