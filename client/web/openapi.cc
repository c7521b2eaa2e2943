#include "client/web/openapi.h"

#include <vector>

#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "client/web/assets.h"
#include "client/web/json.h"
#include "client/web/routes.h"

namespace nearseq::web {
namespace {

using client::Option;
using client::Task;

std::string ChoiceSchema(const std::string& words) {
  const std::vector<std::string> each = absl::StrSplit(words, '|');
  return JsonObject({{"type", R"("string")"}, {"enum", JsonArray(each, QuoteJson)}});
}

std::string Schema(const Option& option) {
  switch (option.kind) {
    case Option::Kind::kSwitch:
      return R"({"type":"boolean"})";
    case Option::Kind::kNumber:
      return JsonObject(
          {{"type", R"("integer")"}, {"minimum", option.least}, {"maximum", option.most}});
    case Option::Kind::kReal:
      return R"({"type":"number","minimum":0})";
    case Option::Kind::kChoice:
      return ChoiceSchema(option.shape);
    case Option::Kind::kText:
      break;
  }
  return R"({"type":"string"})";
}

std::string Parameter(const std::string& name, const std::string& help, const std::string& schema) {
  return JsonObject({{"name", QuoteJson(name)},
                     {"in", R"("query")"},
                     {"description", QuoteJson(help)},
                     {"schema", schema}});
}

std::string FormatParameter(const char* words) {
  return Parameter("format", "The form of the answer; json", ChoiceSchema(words));
}

std::string Options(Task task, const char* formats) {
  std::string all = FormatParameter(formats);
  for (const Option& option : OptionsOf(task)) {
    all += ",\n" + Parameter(ParameterName(option), option.help, Schema(option));
  }
  return all;
}

}  // namespace

std::string OpenApi(const std::string& version) {
  return absl::StrReplaceAll(std::string(FindAsset("openapi.json").value()),
                             {{R"("@version")", QuoteJson(version)},
                              {R"("@search")", Options(Task::kSearch, kSearchFormats)},
                              {R"("@lookup")", Options(Task::kLookup, kLookupFormats)},
                              {R"("@amplify")", Options(Task::kAmplify, kTableFormats)},
                              {R"("@explain")", Options(Task::kExplain, kExplainFormats)},
                              {R"("@table")", FormatParameter(kTableFormats)},
                              {R"("@sequence")", FormatParameter(kSequenceFormats)}});
}

}  // namespace nearseq::web
