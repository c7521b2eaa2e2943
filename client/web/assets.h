// The files that are compiled in.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace nearseq::web {

// A file of page/, or openapi.json as it is stored.
std::optional<std::string_view> FindAsset(std::string_view name);

std::string AssetType(std::string_view name);

}  // namespace nearseq::web
