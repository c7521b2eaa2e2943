nearseq_library(nearseq_question
  SOURCES calls.cc options.cc question.cc totals.cc
  PUBLIC nearseq_format nearseq_seqio
  PRIVATE absl::str_format absl::strings)
set_source_files_properties(options.cc PROPERTIES COMPILE_OPTIONS -O0)
