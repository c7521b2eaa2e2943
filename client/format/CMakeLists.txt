nearseq_library(nearseq_format
  SOURCES align.cc jsonl.cc reports.cc sam.cc tables.cc writers.cc
  PUBLIC nearseq_client
  PRIVATE nearseq_dna absl::str_format absl::strings)
set_source_files_properties(jsonl.cc sam.cc PROPERTIES COMPILE_OPTIONS -ftree-vectorize)
