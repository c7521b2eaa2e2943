// Flags of CLI11 whose values are read by the rules of client/question/options.h, as the gateway's
// parameters are. A bad value throws CLI::ValidationError. It is all inline, since every unit that
// includes CLI11 is slow to compile.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "CLI/CLI.hpp"
#include "absl/strings/str_join.h"
#include "client/question/options.h"
#include "proto/utf8.h"

namespace nearseq::cli {

inline void Require(const std::string& flag, const absl::Status& status) {
  if (!status.ok()) throw CLI::ValidationError(flag, std::string(status.message()));
}

template <typename T>
T Require(const std::string& flag, const absl::StatusOr<T>& value) {
  Require(flag, value.status());
  return *value;
}

// Adds flags to one group of a command's help text.
class Flags {
 public:
  Flags(CLI::App& command, const char* group) : command_(command), group_(group) {}

  template <typename T>
  CLI::Option* Text(const char* name, const char* type, T& value, const char* help) {
    return command_.add_option(name, value, help)->type_name(type)->group(group_);
  }

  // A name that the daemon knows, with %XX for bytes that are not UTF-8.
  CLI::Option* Name(const char* name, const char* type, std::string& value, const char* help) {
    return Parsed(name, type, help, [&value](const std::string& text) { value = ToUtf8(text); });
  }

  CLI::Option* Switch(const char* name, const std::function<void()>& set, const char* help) {
    return command_.add_flag_callback(name, set, help)->group(group_);
  }

  CLI::Option* Number(const char* name, uint64_t least, uint64_t most,
                      const std::function<void(uint64_t)>& set, const char* help) {
    return Parsed(name, "N", help, [=](const std::string& text) {
      set(Require(name, client::ParseNumber(text, least, most)));
    });
  }

  // The first choice is what holds without the flag.
  template <typename T>
  CLI::Option* Choice(const char* name, const std::vector<std::pair<std::string, T>>& choices,
                      const std::function<void(T)>& set, const char* help) {
    const std::string words = absl::StrJoin(
        choices, "|", [](std::string* out, const auto& choice) { out->append(choice.first); });
    return Parsed(name, words, help, [=](const std::string& text) {
      set(choices[Require(name, client::ParseChoice(text, words))].second);
    });
  }

  CLI::Option* Real(const char* name, const char* type, const std::function<void(double)>& set,
                    const char* help) {
    return Parsed(name, type, help,
                  [=](const std::string& text) { set(Require(name, client::ParseReal(text))); });
  }

  CLI::Option* Parsed(const char* name, const std::string& type, const char* help,
                      const std::function<void(const std::string&)>& parse) {
    return command_.add_option_function(name, parse, help)->type_name(type)->group(group_);
  }

 private:
  CLI::App& command_;
  const char* group_;
};

// Adds a flag for each option of the task.
inline void AddOptions(CLI::App& command, client::Task task, client::Question& question) {
  std::map<std::string, CLI::Option*> added;
  for (const client::Option& option : OptionsOf(task)) {
    const std::string flag = (option.name.size() == 1 ? "-" : "--") + option.name;
    const auto set = [flag, option, &question](const std::string& text) {
      Require(flag, option.set(text, question));
    };
    Flags flags(command, option.group.c_str());
    added[option.name] = option.kind == client::Option::Kind::kSwitch
                             ? flags.Switch(
                                   flag.c_str(), [set] { set("true"); }, option.help.c_str())
                             : flags.Parsed(flag.c_str(), option.shape, option.help.c_str(), set);
    if (!option.excludes.empty()) added[option.name]->excludes(added.at(option.excludes));
  }
}

}  // namespace nearseq::cli
