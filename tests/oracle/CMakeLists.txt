find_package(nlohmann_json REQUIRED)

# The oracle takes most of the tests' time and is not what they test, so it is always optimised and
# never sanitized.
nearseq_library(nearseq_oracle
  SOURCES aligner.cc known_cases.cc oracle.cc pattern.cc print.cc replay.cc
  PRIVATE nlohmann_json::nlohmann_json)
target_compile_options(nearseq_oracle PRIVATE -O2 -fno-sanitize=all -U_GLIBCXX_ASSERTIONS)
set_source_files_properties(known_cases.cc PROPERTIES
  COMPILE_OPTIONS -O0
  COMPILE_DEFINITIONS NEARSEQ_CASES="${CMAKE_CURRENT_SOURCE_DIR}/cases.jsonl")

nearseq_test(oracle_test SOURCES oracle_test.cc LIBRARIES nearseq_oracle)
