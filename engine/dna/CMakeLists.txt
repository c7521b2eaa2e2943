nearseq_library(nearseq_dna SOURCES letters.cc packed_text.cc text_packer.cc)
