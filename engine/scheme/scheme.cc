#include "engine/scheme/scheme.h"

#include <algorithm>

namespace nearseq {

Scheme Mirrored(Scheme scheme) {
  const int last = scheme.parts() - 1;
  for (Search& search : scheme.searches) {
    for (int& part : search.order) part = last - part;
  }
  std::ranges::reverse(scheme.designed_parts);
  return scheme;
}

std::vector<int> SweepOrder(int first, bool rightwards, int parts) {
  const int step = rightwards ? 1 : -1;
  std::vector<int> order;
  order.reserve(parts);
  for (int part = first; part >= 0 && part < parts; part += step) order.push_back(part);
  for (int part = first - step; part >= 0 && part < parts; part -= step) order.push_back(part);
  return order;
}

}  // namespace nearseq
