pkg_check_modules(CBC REQUIRED IMPORTED_TARGET cbc)

nearseq_library(nearseq_scheme_designer
  SOURCES annealing.cc commands.cc edit_cost.cc greedy.cc integer_program.cc mip.cc
          optimal_partition.cc paper_cost.cc pattern_space.cc seeds.cc
  PUBLIC nearseq_scheme
  PRIVATE absl::flat_hash_map absl::hash absl::str_format absl::strings nearseq_dna PkgConfig::CBC)

nearseq_program(nearseq-scheme SOURCES main.cc LIBRARIES nearseq_scheme_designer)
# CLI11 is slow to optimise, and only reads the flags.
target_compile_options(nearseq-scheme PRIVATE -O0)
