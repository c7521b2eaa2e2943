# The three kinds of target. Each folder has one library, so that the linker keeps the arrows
# between folders honest.

function(nearseq_warnings target)
  if(PROJECT_IS_TOP_LEVEL)
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow -Werror)
    # In a joined target g++ takes every file for a header, where private types would be a fault.
    target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
  endif()
endfunction()

# nearseq_library(NAME SOURCES file... [PUBLIC library...] [PRIVATE library...])
function(nearseq_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;PUBLIC;PRIVATE")
  add_library(${name} STATIC ${arg_SOURCES})
  target_include_directories(${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  target_link_libraries(${name} PUBLIC ${arg_PUBLIC} PRIVATE ${arg_PRIVATE})
  nearseq_warnings(${name})
endfunction()

# nearseq_program(NAME SOURCES file... LIBRARIES library...) lands in bin/.
function(nearseq_program name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(${name} ${arg_SOURCES})
  target_link_libraries(${name} PRIVATE ${arg_LIBRARIES})
  target_compile_definitions(${name} PRIVATE NEARSEQ_VERSION="${PROJECT_VERSION}")
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
  nearseq_warnings(${name})
endfunction()

# The tests of the engine and the index builder, which also run under the sanitizers.
add_custom_target(engine_tests)

# nearseq_test(NAME SOURCES file... LIBRARIES library...) is one GoogleTest program. Tests are
# compiled without optimisation, which takes a third of the time.
function(nearseq_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(${name} ${arg_SOURCES})
  target_link_libraries(${name} PRIVATE ${arg_LIBRARIES} GTest::gmock GTest::gtest_main)
  target_compile_options(${name} PRIVATE -O0)
  nearseq_warnings(${name})
  add_test(NAME ${name} COMMAND ${name} --gtest_brief=1)
  if(CMAKE_CURRENT_SOURCE_DIR MATCHES "/tests/(engine/[^/]+|index_builder)$")
    set_tests_properties(${name} PROPERTIES LABELS engine)
    add_dependencies(engine_tests ${name})
  endif()
endfunction()
