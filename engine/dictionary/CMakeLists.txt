nearseq_library(nearseq_dictionary
  SOURCES dictionary.cc dictionary_writer.cc lookup.cc seed_scanner.cc
  PUBLIC nearseq_index nearseq_search absl::function_ref
  PRIVATE absl::strings PkgConfig::xxhash)
