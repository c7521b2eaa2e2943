nearseq_test(index_builder_test
  SOURCES write_index_test.cc
  LIBRARIES nearseq_test_genome)
