nearseq_test(index_test
  SOURCES container_test.cc genome_test.cc
  LIBRARIES nearseq_test_genome PkgConfig::xxhash)
target_compile_definitions(index_test PRIVATE TEST_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}")
