#include "client/web/assets.h"

#include <map>

namespace nearseq::web {

std::optional<std::string_view> FindAsset(std::string_view name) {
  static const std::map<std::string_view, std::string_view> assets = {
#include "assets.inc"
  };
  const auto found = assets.find(name);
  return found == assets.end() ? std::nullopt : std::optional(found->second);
}

std::string AssetType(std::string_view name) {
  if (name.ends_with(".js")) return "text/javascript; charset=utf-8";
  if (name.ends_with(".css")) return "text/css; charset=utf-8";
  if (name.ends_with(".svg")) return "image/svg+xml";
  return name.ends_with(".html") ? "text/html; charset=utf-8" : "application/json";
}

}  // namespace nearseq::web
