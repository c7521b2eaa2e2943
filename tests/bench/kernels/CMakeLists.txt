find_package(benchmark REQUIRED)

nearseq_program(kernel-bench SOURCES kernel_bench.cc LIBRARIES nearseq_search benchmark::benchmark)
set_target_properties(kernel-bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bench)
