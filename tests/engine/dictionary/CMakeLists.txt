nearseq_test(dictionary_test
  SOURCES dictionary_test.cc
  LIBRARIES nearseq_dictionary nearseq_trials)
