// What both ends of a gRPC call do alike.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "grpcpp/support/byte_buffer.h"
#include "grpcpp/support/status.h"
#include "proto/buffer.h"

namespace nearseq {

// The paths of the methods that are called with bytes in place of generated classes.
inline constexpr const char* kSearchMethod = "/nearseq.v1.NearseqService/Search";
inline constexpr const char* kSearchStreamMethod = "/nearseq.v1.NearseqService/SearchStream";
inline constexpr const char* kGetSequenceMethod = "/nearseq.v1.NearseqService/GetSequence";
inline constexpr const char* kAmplifyMethod = "/nearseq.v1.NearseqService/Amplify";
inline constexpr const char* kLookupMethod = "/nearseq.v1.NearseqService/Lookup";

grpc::Status ToGrpc(const absl::Status& status);
absl::Status FromGrpc(const grpc::Status& status);

// Moves a received message to the end of `out`.
void Flatten(grpc::ByteBuffer& message, Buffer& out);

// The contents of a key, certificate or token file; empty for an empty path.
absl::StatusOr<std::string> ReadCredential(const std::filesystem::path& path);

// The bearer tokens in a file: one a line, but for blank lines and those that start with #. Fails
// if there is none, or one that cannot be sent. Empty for an empty path.
absl::StatusOr<std::vector<std::string>> ReadTokens(const std::filesystem::path& path);

// Tunes this process for a flow of large messages. For programs to call once, before all else.
void TuneProcessForStreaming();

}  // namespace nearseq
