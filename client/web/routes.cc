#include "client/web/routes.h"

#include <array>

#include "absl/strings/str_cat.h"
#include "engine/seqio/typed_sequence.h"
#include "proto/utf8.h"

namespace nearseq::web {
namespace {

// A path is `before`, a name unless `after` is null, and `after`.
struct Entry {
  std::string_view before;
  const char* after;
  absl::StatusOr<Reply> (*route)(Request&);
  bool reads_file;
};

constexpr std::array<Entry, 7> kRoutes = {{
    {"/v1/genomes", nullptr, ListGenomes, false},
    {"/v1/genomes/", "", GetGenome, false},
    {"/v1/genomes/", "/sequence", GetSequence, false},
    {"/v1/genomes/", "/explain", Explain, false},
    {"/v1/genomes/", "/search", Search, true},
    {"/v1/genomes/", "/amplify", Amplify, true},
    {"/v1/dictionaries/", "/lookup", Lookup, true},
}};

bool Matches(const Entry& entry, std::string_view path, std::string& name) {
  if (!path.starts_with(entry.before)) return false;
  path.remove_prefix(entry.before.size());
  if (entry.after == nullptr) return path.empty();
  const std::string_view found = path.substr(0, path.find('/'));
  name = ToUtf8(found);
  return !found.empty() && path.substr(found.size()) == entry.after;
}

}  // namespace

std::string ContentType(const std::string& format) {
  if (format == "json") return "application/json";
  return format == "csv" ? "text/csv; charset=utf-8" : "text/plain; charset=utf-8";
}

absl::StatusOr<Reply> Route(std::string_view path, Request& request) {
  const std::string& only = request.gateway.only;
  for (const Entry& entry : kRoutes) {
    if (!Matches(entry, path, request.name)) continue;
    if (!only.empty() && entry.after != nullptr && request.name != only) {
      return absl::NotFoundError(absl::StrCat("unknown name '", request.name, "'; known: ", only));
    }
    if (!entry.reads_file && !request.file.empty()) {
      return absl::InvalidArgumentError("this route takes parameters only, and no file");
    }
    return entry.route(request);
  }
  return absl::NotFoundError("there is no such route; /v1/openapi.json lists them");
}

absl::StatusOr<std::string> LettersOf(const std::string& parameter, const std::string& value) {
  absl::StatusOr<std::string> letters = ParseTypedSequence(value);
  if (letters.ok()) return letters;
  return absl::InvalidArgumentError(absl::StrCat(parameter, ": ", letters.status().message()));
}

}  // namespace nearseq::web
