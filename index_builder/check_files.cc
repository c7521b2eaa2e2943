#include "index_builder/check_files.h"

#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "engine/index/atomic_file.h"

namespace nearseq {

absl::Status CheckFiles(std::span<const std::string> inputs, const std::filesystem::path& output) {
  if (absl::Status status = AtomicFile::Create(output, 0).status(); !status.ok()) return status;
  for (const std::string& input : inputs) {
    if (input == "-") continue;
    // Not by opening it: closing a named pipe again would end its writer.
    if (eaccess(input.c_str(), R_OK) != 0)
      return absl::ErrnoToStatus(errno, input + ": cannot open");
    std::error_code ignored;
    if (std::filesystem::equivalent(input, output, ignored)) {
      return absl::InvalidArgumentError("the index would replace its input " + input);
    }
  }
  return absl::OkStatus();
}

}  // namespace nearseq
