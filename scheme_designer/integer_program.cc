#include "scheme_designer/integer_program.h"

#include <Cbc_C_Interface.h>

#include <limits>
#include <memory>
#include <string>

namespace nearseq {
namespace {

constexpr double kUnbounded = std::numeric_limits<double>::max();

}  // namespace

IntegerProgram::Variable IntegerProgram::AddBinary() {
  const Variable variable = AddFraction(0);
  columns_.back().binary = true;
  return variable;
}

IntegerProgram::Variable IntegerProgram::AddFraction(double cost) {
  columns_.push_back({.cost = cost, .binary = false, .rows = {}, .factors = {}});
  return static_cast<Variable>(columns_.size() - 1);
}

void IntegerProgram::RequireAtLeast(const Sum& sum, double least) {
  AddRow(sum, least, kUnbounded);
}
void IntegerProgram::RequireAtMost(const Sum& sum, double most) { AddRow(sum, -kUnbounded, most); }
void IntegerProgram::RequireEqual(const Sum& sum, double value) { AddRow(sum, value, value); }

void IntegerProgram::AddRow(const Sum& sum, double least, double most) {
  for (const auto& [factor, variable] : sum) {
    if (factor == 0) continue;
    columns_[variable].rows.push_back(static_cast<int>(row_least_.size()));
    columns_[variable].factors.push_back(factor);
  }
  row_least_.push_back(least);
  row_most_.push_back(most);
}

std::optional<IntegerProgram::Solution> IntegerProgram::Minimise(double seconds) const {
  std::vector<CoinBigIndex> starts = {0};
  std::vector<int> rows;
  std::vector<double> factors;
  std::vector<double> costs;
  for (const Column& column : columns_) {
    rows.insert(rows.end(), column.rows.begin(), column.rows.end());
    factors.insert(factors.end(), column.factors.begin(), column.factors.end());
    starts.push_back(static_cast<CoinBigIndex>(rows.size()));
    costs.push_back(column.cost);
  }
  const int count = static_cast<int>(columns_.size());
  const std::vector<double> ones(count, 1);
  const std::unique_ptr<Cbc_Model, decltype(&Cbc_deleteModel)> owner(Cbc_newModel(),
                                                                     &Cbc_deleteModel);
  Cbc_Model* model = owner.get();
  Cbc_loadProblem(model, count, static_cast<int>(row_least_.size()), starts.data(), rows.data(),
                  factors.data(), nullptr, ones.data(), costs.data(), row_least_.data(),
                  row_most_.data());
  for (int i = 0; i < count; ++i) {
    if (columns_[i].binary) Cbc_setInteger(model, i);
  }
  Cbc_setLogLevel(model, 0);
  Cbc_setParameter(model, "log", "0");
  Cbc_setParameter(model, "timeMode", "elapsed");
  Cbc_setParameter(model, "seconds", std::to_string(seconds).c_str());
  Cbc_setParameter(model, "cuts", "off");  // They cost these programs more time than they save.
  Cbc_solve(model);
  const double* values = Cbc_bestSolution(model);
  if (values == nullptr) return std::nullopt;
  return Solution{{values, values + count}, Cbc_isProvenOptimal(model) != 0};
}

}  // namespace nearseq
