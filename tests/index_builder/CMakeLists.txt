nearseq_test(index_builder_test
  SOURCES suffix_sorter_test.cc write_index_test.cc
  LIBRARIES nearseq_test_genome)

add_test(NAME index_command_test
  COMMAND python3 ${CMAKE_CURRENT_SOURCE_DIR}/command_test.py $<TARGET_FILE:nearseq-index>)
