// The methods that say what is served. They compute nothing, and run on gRPC's own threads.
#pragma once

#include "absl/status/status.h"
#include "nearseq/v1/nearseq.pb.h"
#include "server/context.h"

namespace nearseq::server {

absl::Status ListGenomes(const Context& context, v1::ListGenomesResponse& response);

absl::Status GetGenome(const Context& context, const v1::GetGenomeRequest& request,
                       v1::GetGenomeResponse& response);

}  // namespace nearseq::server
