#include "client/results.h"

namespace nearseq::client {

std::string_view LimitName(Limit limit) {
  switch (limit) {
    case Limit::kNone:
      return "";
    case Limit::kMaxHits:
      return "max_hits";
    case Limit::kServerHits:
      return "server_hits";
    case Limit::kServerTime:
      return "server_time";
  }
  return "unknown";
}

}  // namespace nearseq::client
