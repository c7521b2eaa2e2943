# libFuzzer programs, in a Clang build with fuzzer-no-link among its sanitizers. Each test starts
# from the seeds alone; an input that fails is left in this folder of the build.

set(formats ${PROJECT_SOURCE_DIR}/tests/formats)
if(NOT NEARSEQ_SANITIZE MATCHES "fuzzer-no-link")
  if(NOT NEARSEQ_ENGINE_ONLY)
    # Never built: it tells clang-tidy and editors how to read these files.
    file(GLOB sources *.cc)
    add_library(nearseq_fuzz OBJECT EXCLUDE_FROM_ALL ${sources})
    set_target_properties(nearseq_fuzz PROPERTIES UNITY_BUILD OFF)
    target_link_libraries(nearseq_fuzz PRIVATE nearseq_proto nearseq_search)
    target_compile_definitions(nearseq_fuzz PRIVATE FORMATS_FOLDER="${formats}")
  endif()
  return()
endif()

set(NEARSEQ_FUZZ_SCALE 1 CACHE STRING "A whole number that multiplies each fuzzer's runs")

set(seeds ${CMAKE_CURRENT_BINARY_DIR}/seeds)
file(COPY seeds/sequences DESTINATION ${seeds})
foreach(compression GZip BZip2 XZ Zstd)
  file(ARCHIVE_CREATE OUTPUT ${seeds}/sequences/reads.${compression}
       PATHS ${CMAKE_CURRENT_SOURCE_DIR}/seeds/sequences/reads.fq
       FORMAT raw COMPRESSION ${compression})
endforeach()
file(COPY ${PROJECT_SOURCE_DIR}/engine/scheme/data/ DESTINATION ${seeds}/scheme)
file(COPY ${formats}/genome.v1.nsq DESTINATION ${seeds}/genome)
file(COPY ${formats}/patterns.v1.nsd DESTINATION ${seeds}/dictionary)

nearseq_library(nearseq_fuzz SOURCES fuzz.cc PRIVATE PkgConfig::xxhash)
target_compile_definitions(nearseq_fuzz PUBLIC FORMATS_FOLDER="${formats}")

# nearseq_fuzzer(NAME library... RUNS count [FLAGS flag...]) makes NAME_fuzzer and the test
# fuzz_NAME. It ends after a count of inputs, so that a slow machine tries as many as a fast one.
function(nearseq_fuzzer name)
  cmake_parse_arguments(arg "" RUNS FLAGS ${ARGN})
  math(EXPR runs "${arg_RUNS} * ${NEARSEQ_FUZZ_SCALE}")
  nearseq_program(${name}_fuzzer SOURCES ${name}_fuzzer.cc
    LIBRARIES nearseq_fuzz ${arg_UNPARSED_ARGUMENTS})
  target_link_options(${name}_fuzzer PRIVATE -fsanitize=fuzzer)
  add_dependencies(engine_tests ${name}_fuzzer)
  add_test(NAME fuzz_${name} COMMAND sh -c [[found=$(mktemp -d); trap 'rm -r "$found"' EXIT
    "$0" -seed=1 -max_len=8192 -timeout=60 -verbosity=0 -print_final_stats=1 "$found" "$@"]]
    $<TARGET_FILE:${name}_fuzzer> -runs=${runs} ${arg_FLAGS} ${seeds}/${name})
  set_tests_properties(fuzz_${name} PROPERTIES LABELS "engine;fuzz")
endfunction()

# A sound zstd or xz header may ask for a window of up to 4 GiB, which is reserved and not touched.
nearseq_fuzzer(sequences nearseq_dna nearseq_seqio RUNS 8000 FLAGS -malloc_limit_mb=4200)
nearseq_fuzzer(scheme nearseq_scheme RUNS 40000)
nearseq_fuzzer(genome nearseq_search RUNS 50000)
nearseq_fuzzer(dictionary nearseq_dictionary RUNS 90000)

# Request checking needs the messages but not gRPC, so it is compiled here without the rest.
find_package(Protobuf REQUIRED)
set(protoc ${Protobuf_PROTOC_EXECUTABLE} -I ${PROJECT_SOURCE_DIR}/proto nearseq/v1/nearseq.proto)
add_custom_command(OUTPUT nearseq/v1/nearseq.pb.cc nearseq/v1/nearseq.pb.h
  COMMAND ${protoc} --cpp_out=. DEPENDS ${PROJECT_SOURCE_DIR}/proto/nearseq/v1/nearseq.proto)
add_library(nearseq_messages STATIC nearseq/v1/nearseq.pb.cc)
target_include_directories(nearseq_messages SYSTEM PUBLIC ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(nearseq_messages PUBLIC protobuf::libprotobuf)
target_compile_options(nearseq_messages PRIVATE -O0)

nearseq_fuzzer(request nearseq_messages nearseq_search absl::str_format RUNS 50000)
target_sources(request_fuzzer PRIVATE
  ${PROJECT_SOURCE_DIR}/proto/utf8.cc ${PROJECT_SOURCE_DIR}/server/requests.cc)
set_target_properties(request_fuzzer PROPERTIES UNITY_BUILD OFF)
file(MAKE_DIRECTORY ${seeds}/request)
file(GLOB requests RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/seeds seeds/request/*.txtpb)
foreach(request IN LISTS requests)
  execute_process(COMMAND ${protoc} --encode=nearseq.v1.SearchRequest COMMAND_ERROR_IS_FATAL ANY
    INPUT_FILE ${CMAKE_CURRENT_SOURCE_DIR}/seeds/${request} OUTPUT_FILE ${seeds}/${request}.bin)
endforeach()
