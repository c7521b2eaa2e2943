nearseq_test(seqio_test
  SOURCES genome_reader_test.cc record_reader_test.cc table_test.cc
  LIBRARIES nearseq_seqio)
