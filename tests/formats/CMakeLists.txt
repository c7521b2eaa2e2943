add_test(NAME formats_test
  COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/formats_test.py ${PROJECT_BINARY_DIR}/bin)
