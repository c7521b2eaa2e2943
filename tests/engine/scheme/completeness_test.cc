#include "engine/scheme/completeness.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "engine/scheme/catalogue.h"
#include "engine/scheme/text_form.h"

namespace nearseq {
namespace {

std::vector<ErrorPattern> UncoveredByEnumeration(const Scheme& scheme) {
  std::vector<ErrorPattern> patterns = AllPatterns(scheme.parts(), scheme.k);
  std::erase_if(patterns, [&](const ErrorPattern& pattern) {
    return std::ranges::any_of(scheme.searches,
                               [&](const Search& s) { return Covers(s, pattern); });
  });
  return patterns;
}

Search RandomSearch(int parts, int k, std::mt19937& random) {
  const auto below = [&](int n) { return static_cast<int>(random() % n); };
  int left = below(parts);
  int right = left;
  Search search{{left}, {0}, {below(2)}};
  while (std::ssize(search.order) < parts) {
    search.order.push_back(left == 0 || (right + 1 < parts && below(2) == 0) ? ++right : --left);
    search.upper.push_back(std::min(k, search.upper.back() + below(3)));
    search.lower.push_back(std::min(search.upper.back(), search.lower.back() + below(4) / 3));
  }
  return search;
}

TEST(Completeness, ListsEveryPattern) {
  EXPECT_EQ(AllPatterns(2, 2),
            (std::vector<ErrorPattern>{{0, 0}, {0, 1}, {0, 2}, {1, 0}, {1, 1}, {2, 0}}));
  EXPECT_EQ(AllPatterns(6, 4).size(), 210);
}

TEST(Completeness, AgreesWithEnumerationOnRandomSchemes) {
  std::mt19937 random(1);
  for (int trial = 0; trial < 400; ++trial) {
    Scheme scheme{"random", 1 + trial % 4, {}};
    for (int i = 0; i <= trial % 11; ++i) {
      scheme.searches.push_back(RandomSearch(1 + trial % 7, scheme.k, random));
    }
    ASSERT_EQ(UncoveredPatterns(scheme, 1000), UncoveredByEnumeration(scheme))
        << FormatScheme(scheme);
  }
}

TEST(Completeness, EveryBuiltInSchemeIsCompleteAndWellFormed) {
  const Catalogue catalogue = Catalogue::BuiltIn();
  for (int k = 0; k <= kMaxErrors; ++k) {
    for (const Scheme& scheme : catalogue.ForErrors(k)) {
      EXPECT_EQ(CheckComplete(scheme), absl::OkStatus());
      EXPECT_EQ(ParseScheme(FormatScheme(scheme)).value().searches, scheme.searches);
    }
  }
}

TEST(Completeness, NoSearchCanBeTakenOut) {
  const Catalogue catalogue = Catalogue::BuiltIn();
  for (int k = 1; k <= 4; ++k) {
    for (const Scheme& scheme : catalogue.ForErrors(k)) {
      for (size_t i = 0; i < scheme.searches.size() && scheme.searches.size() > 1; ++i) {
        Scheme smaller = scheme;
        smaller.searches.erase(smaller.searches.begin() + static_cast<int>(i));
        EXPECT_FALSE(CheckComplete(smaller).ok()) << scheme.name << " K=" << k << " search " << i;
      }
    }
  }
}

TEST(Completeness, NeedsPatternsOfFewerThanKErrorsToo) {
  const Scheme scheme = ParseScheme("1,2 0,1 0,1\n2,1 0,1 0,1").value();
  EXPECT_EQ(UncoveredPatterns(scheme, 10), (std::vector<ErrorPattern>{{0, 0}}));
}

}  // namespace
}  // namespace nearseq
