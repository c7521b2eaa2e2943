#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "client/question/options.h"

namespace nearseq::web {

// A request's parameters. A route takes out those that it knows, so that Finish can refuse the
// rest: none is ever ignored. The first fault is kept for Finish too. Not thread-safe.
class Parameters {
 public:
  // Adds those of a query string or a form. Unlike cpp-httplib, it keeps repeats.
  void AddEncoded(std::string_view encoded);
  void Add(std::string_view name, std::string_view value);

  std::vector<std::string> TakeAll(const std::string& name);

  // These are for a parameter that may be given once.
  std::optional<std::string> Take(const std::string& name);
  std::optional<uint64_t> TakeNumber(const std::string& name);
  // One of `words`, which have `|` between them; the first unless it is given.
  std::string TakeChoice(const std::string& name, const std::string& words);

  client::Question TakeQuestion(client::Task task);

  // INVALID_ARGUMENT, naming the parameter, for a fault or for one that was not taken.
  [[nodiscard]] absl::Status Finish() const;

 private:
  void Note(const std::string& name, const absl::Status& status);

  std::map<std::string, std::vector<std::string>> given_;
  std::vector<std::string> known_;
  absl::Status fault_;
};

std::string ParameterName(const client::Option& option);

}  // namespace nearseq::web
