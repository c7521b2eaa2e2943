find_package(CLI11 REQUIRED)
find_package(OpenSSL REQUIRED)
pkg_check_modules(hwy_contrib REQUIRED IMPORTED_TARGET libhwy-contrib libhwy)

nearseq_library(nearseq_index_builder
  SOURCES bucket_sort.cc buckets.cc circle.cc cover_ranks.cc kmer_table.cc memory_budget.cc
          sequence_set.cc shard_plan.cc suffix_sorter.cc transform_writer.cc write_index.cc
  PUBLIC nearseq_index absl::function_ref
  PRIVATE absl::strings OpenSSL::Crypto PkgConfig::hwy_contrib Threads::Threads)

nearseq_program(nearseq-index
  SOURCES build_command.cc check_files.cc dictionary_command.cc inspect_commands.cc main.cc
  LIBRARIES nearseq_dictionary nearseq_index_builder nearseq_machine nearseq_seqio
            nearseq_terminal absl::flat_hash_map absl::str_format CLI11::CLI11)
