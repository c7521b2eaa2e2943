nearseq_library(nearseq_terminal SOURCES progress_bar.cc PRIVATE absl::str_format)
