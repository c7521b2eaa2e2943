nearseq_test(dna_test SOURCES letters_test.cc packed_text_test.cc LIBRARIES nearseq_dna)
