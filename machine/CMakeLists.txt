nearseq_library(nearseq_machine SOURCES resources.cc)
