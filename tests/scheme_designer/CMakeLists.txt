nearseq_test(scheme_designer_test
  SOURCES command_test.cc cost_test.cc design_test.cc
  LIBRARIES nearseq_scheme_designer)
target_compile_definitions(scheme_designer_test
  PRIVATE NEARSEQ_SCHEME_PROGRAM="$<TARGET_FILE:nearseq-scheme>")
add_dependencies(scheme_designer_test nearseq-scheme)
