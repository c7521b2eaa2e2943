pkg_check_modules(xxhash REQUIRED IMPORTED_TARGET GLOBAL libxxhash)

nearseq_library(nearseq_index
  SOURCES atomic_file.cc container.cc container_writer.cc genome.cc mapped_file.cc
  PUBLIC nearseq_dna absl::status absl::statusor
  PRIVATE absl::strings PkgConfig::xxhash)
