# The schemes in data/ are compiled in, each under its file's name up to the first dot.
file(GLOB data_files CONFIGURE_DEPENDS data/*.txt)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${data_files})
set(entries "")
foreach(data_file IN LISTS data_files)
  get_filename_component(name ${data_file} NAME_WE)
  file(READ ${data_file} text)
  string(APPEND entries "{\"${name}\", R\"scheme(${text})scheme\"},\n")
endforeach()
file(CONFIGURE OUTPUT scheme_data.inc CONTENT "@entries@" @ONLY)

nearseq_library(nearseq_scheme
  SOURCES alternatives.cc catalogue.cc completeness.cc engine_model.cc families.cc partition.cc
          population.cc random_text.cc scheme.cc strategy.cc text_form.cc trie.cc
  PUBLIC absl::function_ref absl::status absl::statusor
  PRIVATE absl::strings)
target_include_directories(nearseq_scheme PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
# A new shape waits for the cost model, whose short loops gain from being unrolled.
target_compile_options(nearseq_scheme PRIVATE $<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU>>:-O3>)
