// What a user asks, on the command line or over HTTP, and the requests that it comes to.
#pragma once

#include <cstdint>
#include <optional>

#include "client/format/writers.h"
#include "nearseq/v1/nearseq.pb.h"

namespace nearseq::client {

// The API's limit on K.
inline constexpr uint32_t kMaxK = 16;

// All but the genome and the sequences. options.h sets the fields, and each task reads its own.
struct Question {
  v1::SearchOptions options;
  bool k_given = false;
  uint32_t length = 0;  // To explain, in place of a query.
  std::optional<uint64_t> max_product;
  size_t batch_size = SIZE_MAX;
  bool stats = false;
};

v1::LookupOptions LookupOptionsOf(const Question& question);
v1::AmplifyOptions AmplifyOptionsOf(const Question& question);

// Sets what the search decides, and leaves the rest.
WriterOptions WriterOptionsOf(const Question& question);

// What ambiguous letters match in a batch. Unless the user has said, FASTQ's are no-calls.
v1::Ambiguous AmbiguousOf(const Question& question, bool fastq);

}  // namespace nearseq::client
