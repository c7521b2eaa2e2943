#include "tests/oracle/known_cases.h"

#include <algorithm>
#include <fstream>
#include <map>
#include <nlohmann/json.hpp>
#include <sstream>
#include <stdexcept>

namespace nearseq::oracle {
namespace {

Options ParseFlags(const std::string& flags) {
  Options options;
  const std::map<std::string, int*> numbers = {{"-k", &options.k},
                                               {"--exact-5p", &options.exact_5p},
                                               {"--exact-3p", &options.exact_3p},
                                               {"--max-mismatches", &options.max_mismatches},
                                               {"--max-insertions", &options.max_insertions},
                                               {"--max-deletions", &options.max_deletions},
                                               {"--max-indels", &options.max_indels}};
  std::istringstream words(flags);
  std::string value;
  for (std::string flag; words >> flag;) {
    if (flag == "--all-ends") {
      options.all_ends = true;
      continue;
    }
    words >> value;
    if (flag == "--distance") {
      options.hamming = value == "hamming";
    } else if (flag == "--ambiguous") {
      options.ambiguous_is_mismatch = value == "mismatch";
    } else if (flag == "--pam") {
      options.pam = value;
    } else if (flag == "--pam5") {
      options.pam5 = value;
    } else if (flag == "--strata") {
      options.strata = std::stoi(value);
    } else {
      *numbers.at(flag) = std::stoi(value);
    }
  }
  return options;
}

KnownCase ParseCase(const std::string& line) {
  const auto json = nlohmann::ordered_json::parse(line);
  KnownCase known{json.at("name"), {}, json.at("query"), ParseFlags(json.at("flags")), {}};
  std::map<std::string, size_t> places;
  for (const auto& [name, letters] : json.at("genome").items()) {
    places[name] = known.genome.size();
    known.genome.push_back(letters);
  }
  for (const auto& hit : json.at("hits")) {
    known.hits.emplace_back(places.at(hit.at(0)), hit.at(1).get<std::string>().at(0), hit.at(2),
                            hit.at(3));
  }
  std::ranges::sort(known.hits);
  return known;
}

}  // namespace

std::vector<KnownCase> KnownCases() {
  std::ifstream file(NEARSEQ_CASES);
  std::vector<KnownCase> cases;
  for (std::string line; std::getline(file, line);) cases.push_back(ParseCase(line));
  if (cases.empty()) throw std::runtime_error("no cases in " NEARSEQ_CASES);
  return cases;
}

std::vector<KnownHit> AsKnownHits(const std::vector<Row>& rows, const Options& options) {
  const bool five_prime = !options.pam5.empty() && options.pam.empty();
  std::vector<KnownHit> hits;
  hits.reserve(rows.size());
  for (const Row& row : rows) {
    hits.emplace_back(row.sequence, row.minus ? '-' : '+',
                      row.minus == five_prime ? row.end : row.start, row.distance);
  }
  std::ranges::sort(hits);
  return hits;
}

}  // namespace nearseq::oracle
