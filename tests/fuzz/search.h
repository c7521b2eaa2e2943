#pragma once

#include <span>
#include <string_view>

#include "engine/search/answer.h"
#include "engine/search/describer.h"
#include "engine/search/options.h"
#include "engine/search/planner.h"
#include "engine/search/searcher.h"
#include "tests/fuzz/fuzz.h"

namespace nearseq::fuzz {

// The committed index of tests/formats.
inline const Genome& KnownGenome() {
  static const auto genome = Genome::Open(FORMATS_FOLDER "/genome.v1.nsq", {}).value();
  return *genome;
}

inline const Catalogue& BuiltInSchemes() {
  static const Catalogue catalogue = Catalogue::BuiltIn();
  return catalogue;
}

// Searches and spells out the hits as the daemon does, but gives up on costly queries.
inline void SearchBriefly(const Planner& planner, const SearchOptions& options,
                          std::span<const std::string_view> queries) {
  static Searcher searcher;
  const Genome& genome = planner.genome();
  Describer describer(genome.text(), options);
  const auto take = [&](size_t query, Answer& answer) {
    Require(answer.hits.size() <= options.max_hits, "no more hits than were asked for");
    if (!answer.hits.empty()) describer.SetQuery(queries[query]);
    for (const Hit& hit : answer.hits) {
      const Alignment row = describer.Describe(hit);
      Require(row.distance <= answer.k &&
                  row.distance == row.mismatches + row.insertions + row.deletions,
              "a hit is within K");
      Require(row.sequence < genome.sequence_count() && row.start < row.end &&
                  row.end <= genome.sequence(row.sequence).length,
              "a hit lies in its sequence");
    }
    return true;
  };
  int polls = 0;
  searcher.Search(planner, options, queries, take, [&] { return ++polls > 200; });
}

}  // namespace nearseq::fuzz
