#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "engine/index/genome.h"
#include "index_builder/build_options.h"

namespace nearseq {

// Writes a real index of the sequences, named s0, s1 and so on, without syncing. Aborts on failure.
void WriteGenome(const std::vector<std::string>& sequences, const std::filesystem::path& path,
                 BuildOptions options = {});

// The same in a temporary file, opened. The file is gone when this returns.
std::unique_ptr<const Genome> MakeGenome(const std::vector<std::string>& sequences,
                                         const BuildOptions& options = {});

}  // namespace nearseq
