nearseq_test(client_test
  SOURCES client_test.cc
  LIBRARIES nearseq_client nearseq_server nearseq_test_genome)

add_executable(latency_bench EXCLUDE_FROM_ALL latency_bench.cc)
target_link_libraries(latency_bench PRIVATE nearseq_proto)
nearseq_warnings(latency_bench)
