// The cases of cases.jsonl: small inputs of the kinds that other tools got wrong.
#pragma once

#include <cstdint>
#include <string>
#include <tuple>
#include <vector>

#include "tests/oracle/oracle.h"

namespace nearseq::oracle {

// The sequence's place, the strand, the hit's fixed end and its distance. The fixed end is the
// query's 3' end, or its 5' end where the only PAM is a 5' one.
using KnownHit = std::tuple<size_t, char, int64_t, int>;

struct KnownCase {
  std::string name;
  std::vector<std::string> genome;
  std::string query;
  Options options;
  std::vector<KnownHit> hits;  // Sorted.
};

// Throws if the file cannot be read or has an unknown flag.
std::vector<KnownCase> KnownCases();

// Sorted.
std::vector<KnownHit> AsKnownHits(const std::vector<Row>& rows, const Options& options);

}  // namespace nearseq::oracle
