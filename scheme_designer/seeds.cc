#include "scheme_designer/seeds.h"

#include <cmath>

namespace nearseq {

double SeedOccurrences(const Partition& parts, int sigma, double text_length) {
  double open = 0;  // The chance of an exact part and then parts with one error, up to here.
  double closed = 0;
  for (const int part : parts) {
    const double exact = std::pow(sigma, -part);
    const double substitutions = part * (sigma - 1.0);
    const double gaps = part * static_cast<double>(sigma) + part + 1;
    closed += open * exact;
    open = open * (substitutions + gaps) * exact + exact;
  }
  return closed * text_length;
}

double SeedWords(const Partition& parts, int sigma) {
  double outside = 1;  // The words so far that end in no beginning of a seed,
  double open = 0;     // that end in 01*,
  double closed = 0;   // and that hold a seed.
  for (const int part : parts) {
    const double all = std::pow(sigma, part);
    const double one_error = part * (sigma - 1.0);
    closed = closed * all + open;
    const double next_open = outside + open * one_error;
    outside = outside * (all - 1) + open * (all - one_error - 1);
    open = next_open;
  }
  return closed;
}

}  // namespace nearseq
