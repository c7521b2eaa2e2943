add_test(NAME bench_harness_test
  COMMAND python3 ${CMAKE_CURRENT_SOURCE_DIR}/harness_test.py ${PROJECT_BINARY_DIR}/bin)
add_subdirectory(kernels)
