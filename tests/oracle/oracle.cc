#include "tests/oracle/oracle.h"

#include <algorithm>
#include <tuple>

#include "tests/oracle/aligner.h"
#include "tests/oracle/pattern.h"

namespace nearseq::oracle {
namespace {

// The best alignment at each place of a strand, from 0 to its length.
using Profile = std::vector<std::optional<Errors>>;

Profile ByStart(const Pattern& pattern, std::string_view strand, const Options& options, int k) {
  Aligner aligner(pattern, options, k);
  Profile profile;
  for (size_t start = 0; start <= strand.size(); ++start) {
    profile.push_back(aligner.Best(strand.substr(start)));
  }
  return profile;
}

Profile ByEnd(const Pattern& pattern, const std::string& strand, const Options& options, int k) {
  Profile profile = ByStart(Reversed(pattern), Reversed(strand), options, k);
  std::ranges::reverse(profile);
  return profile;
}

// Clears the ends that are no hit of a site.
Profile KeepSites(const Profile& ends) {
  const auto d = [&](int64_t end) {
    return end >= 0 && end < std::ssize(ends) && ends[end] ? ends[end]->distance() : kNoCap;
  };
  Profile hits(ends.size());
  for (int64_t first = 0; first < std::ssize(ends); ++first) {
    if (d(first - 1) <= d(first)) continue;
    int64_t last = first;
    while (d(last + 1) == d(first)) ++last;
    if (d(last + 1) < d(first)) continue;
    bool has_gap_free = false;
    for (int64_t end = first; end <= last; ++end) {
      if (ends[end]->gaps() > 0) continue;
      hits[end] = ends[end];
      has_gap_free = true;
    }
    if (!has_gap_free) hits[last] = ends[last];
  }
  return hits;
}

std::string RunLengths(const std::string& columns) {
  std::string cigar;
  for (size_t first = 0; first < columns.size();) {
    const size_t end = std::min(columns.find_first_not_of(columns[first], first), columns.size());
    cigar += std::to_string(end - first) + columns[first];
    first = end;
  }
  return cigar;
}

void SearchStrand(const std::string& forward, size_t sequence, bool minus, const Pattern& pattern,
                  const Options& options, int k, std::vector<Row>& rows) {
  const std::string strand = minus ? Reversed(Complemented(forward)) : forward;
  const bool by_start = !options.pam5.empty() && options.pam.empty();
  Profile hits =
      by_start ? ByStart(pattern, strand, options, k) : ByEnd(pattern, strand, options, k);
  if (!options.hamming && !options.all_ends && options.pam.empty() && options.pam5.empty()) {
    hits = KeepSites(hits);
  }
  Aligner along_forward(minus ? Reversed(Complemented(pattern)) : pattern, options, k);
  for (int64_t place = 0; place < std::ssize(hits); ++place) {
    if (!hits[place]) continue;
    const Errors errors = *hits[place];
    const int64_t span = pattern.size() - errors.insertions + errors.deletions;
    const int64_t from = by_start ? place : place - span;
    const int64_t start = minus ? std::ssize(strand) - from - span : from;
    rows.push_back({.sequence = sequence,
                    .start = start,
                    .end = start + span,
                    .minus = minus,
                    .distance = errors.distance(),
                    .mismatches = errors.mismatches,
                    .insertions = errors.insertions,
                    .deletions = errors.deletions,
                    .cigar = RunLengths(along_forward.Columns(forward.substr(start, span), errors)),
                    .match = strand.substr(from, span)});
  }
}

Result Select(std::vector<Row> rows, const Options& options, int k) {
  std::ranges::sort(rows, {}, [](const Row& row) {
    return std::tuple(row.distance, row.sequence, row.start, row.end, row.minus);
  });
  if (options.strata && !rows.empty()) {
    const int best = rows.front().distance;
    std::erase_if(rows, [&](const Row& row) { return row.distance - best > *options.strata; });
  }
  Result result;
  if (!options.count && options.max_hits && rows.size() > *options.max_hits) {
    rows.resize(*options.max_hits);
    result.more_hits = true;
  }
  result.counts.resize(k + 1);
  for (const Row& row : rows) ++result.counts[row.distance];
  if (!options.count) result.rows = std::move(rows);
  return result;
}

}  // namespace

Result Search(const std::vector<std::string>& genome, const std::string& query,
              const Options& options) {
  const int length = static_cast<int>(query.size());
  const int k =
      options.errors_per_thousand ? *options.errors_per_thousand * length / 1000 : options.k;
  if (k > 16 || k >= length || length > 10'000 ||
      std::ranges::any_of(query, [](char letter) { return BasesOf(letter).empty(); })) {
    Result refusal;
    refusal.refused = true;
    return refusal;
  }
  const Pattern pattern = MakePattern(query, options);
  std::vector<Row> rows;
  for (size_t sequence = 0; sequence < genome.size(); ++sequence) {
    const std::string forward = AsGenome(genome[sequence]);
    if (options.plus) SearchStrand(forward, sequence, false, pattern, options, k, rows);
    if (options.minus) SearchStrand(forward, sequence, true, pattern, options, k, rows);
  }
  return Select(std::move(rows), options, k);
}

std::vector<Product> Amplify(const std::vector<std::string>& genome, const std::string& forward,
                             const std::string& reverse, const Options& options,
                             int64_t max_length) {
  std::vector<std::pair<Row, bool>> hits;
  for (const Row& row : Search(genome, forward, options).rows) hits.emplace_back(row, false);
  for (const Row& row : Search(genome, reverse, options).rows) hits.emplace_back(row, true);
  std::vector<Product> products;
  for (const auto& [left, left_is_reverse] : hits) {
    for (const auto& [right, right_is_reverse] : hits) {
      if (!left.minus && right.minus && left.sequence == right.sequence &&
          right.start >= left.start && right.end >= left.end &&
          right.end - left.start <= max_length) {
        products.push_back({left.sequence, left.start, right.end, right_is_reverse, right.distance,
                            right.start, left_is_reverse, left.distance, left.end});
      }
    }
  }
  std::ranges::sort(products);
  return products;
}

}  // namespace nearseq::oracle
