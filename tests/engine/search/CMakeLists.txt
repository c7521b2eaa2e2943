nearseq_library(nearseq_trials
  SOURCES dice.cc shrink.cc trial.cc
  PUBLIC nearseq_oracle nearseq_search nearseq_test_genome GTest::gtest Threads::Threads)
target_compile_options(nearseq_trials PRIVATE -O1)

nearseq_test(search_hits_test SOURCES hits_test.cc primer_pairs_test.cc LIBRARIES nearseq_trials)
nearseq_test(search_schemes_test SOURCES exhaustive_test.cc schemes_test.cc LIBRARIES nearseq_trials)
nearseq_test(search_parts_test SOURCES adapter_test.cc kernels_test.cc searcher_test.cc
  LIBRARIES nearseq_trials)
