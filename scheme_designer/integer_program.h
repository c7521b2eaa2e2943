// A mixed integer program that Cbc minimises.
#pragma once

#include <optional>
#include <vector>

namespace nearseq {

class IntegerProgram {
 public:
  using Variable = int;

  struct Term {
    double factor;
    Variable variable;
  };
  using Sum = std::vector<Term>;

  struct Solution {
    std::vector<double> values;  // Of each variable.
    bool optimal = false;
  };

  // Variables from 0 to 1.
  Variable AddBinary();
  Variable AddFraction(double cost);

  // A variable may stand in a sum only once.
  void RequireAtLeast(const Sum& sum, double least);
  void RequireAtMost(const Sum& sum, double most);
  void RequireEqual(const Sum& sum, double value);

  // The best solution found in the time, if any.
  [[nodiscard]] std::optional<Solution> Minimise(double seconds) const;

 private:
  struct Column {
    double cost;
    bool binary;
    std::vector<int> rows;
    std::vector<double> factors;
  };

  void AddRow(const Sum& sum, double least, double most);

  std::vector<Column> columns_;
  std::vector<double> row_least_;
  std::vector<double> row_most_;
};

}  // namespace nearseq
