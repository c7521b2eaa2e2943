# These need no gRPC, so they can run under ThreadSanitizer.
nearseq_test(pool_test SOURCES pipeline_test.cc pool_test.cc LIBRARIES nearseq_pool)
nearseq_test(registry_test SOURCES registry_test.cc LIBRARIES nearseq_registry nearseq_test_genome)
