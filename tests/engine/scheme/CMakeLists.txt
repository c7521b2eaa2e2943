nearseq_test(scheme_test
  SOURCES completeness_test.cc
  LIBRARIES nearseq_scheme)
