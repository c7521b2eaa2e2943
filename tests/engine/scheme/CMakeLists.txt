nearseq_test(scheme_test
  SOURCES catalogue_test.cc completeness_test.cc strategy_test.cc text_form_test.cc
  LIBRARIES nearseq_search nearseq_test_genome)
