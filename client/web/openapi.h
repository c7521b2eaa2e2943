#pragma once

#include <string>

namespace nearseq::web {

// openapi.json, with the parameters that the table of options defines filled in.
std::string OpenApi(const std::string& version);

}  // namespace nearseq::web
