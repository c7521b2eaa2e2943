#include "server/handlers.h"

#include <algorithm>
#include <array>

#include "proto/transport.h"

namespace nearseq::server {
namespace {

constexpr auto kMethods = std::to_array<Method>({
    {kSearchMethod, SearchHandler, false},
    {kSearchStreamMethod, SearchHandler, true},
    {kGetSequenceMethod, SequenceHandler, false},
    {"/nearseq.v1.NearseqService/Explain", ExplainHandler, false},
    {kAmplifyMethod, AmplifyHandler, false},
    {kLookupMethod, LookupHandler, false},
});

}  // namespace

const Method* FindMethod(std::string_view path) {
  const auto* const found = std::ranges::find(kMethods, path, &Method::path);
  return found == kMethods.end() ? nullptr : found;
}

}  // namespace nearseq::server
