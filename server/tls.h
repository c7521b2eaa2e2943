#pragma once

#include <filesystem>
#include <memory>

#include "absl/status/statusor.h"

namespace grpc {
class ServerCredentials;
}  // namespace grpc

namespace nearseq::server {

// Plain text if all paths are empty, and mutual TLS if none is. INVALID_ARGUMENT, naming the file,
// if one is missing or does not hold what it should.
absl::StatusOr<std::shared_ptr<grpc::ServerCredentials>> ServerCredentials(
    const std::filesystem::path& cert, const std::filesystem::path& key,
    const std::filesystem::path& client_ca);

}  // namespace nearseq::server
