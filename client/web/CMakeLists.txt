pkg_check_modules(HTTPLIB REQUIRED IMPORTED_TARGET cpp-httplib)

# The page and the API's description are compiled in, each under its file's name.
file(GLOB asset_files CONFIGURE_DEPENDS page/* openapi.json)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${asset_files})
set(entries "")
foreach(asset_file IN LISTS asset_files)
  get_filename_component(name ${asset_file} NAME)
  file(READ ${asset_file} text)
  string(APPEND entries "{\"${name}\", R\"asset(${text})asset\"},\n")
endforeach()
file(CONFIGURE OUTPUT assets.inc CONTENT "@entries@" @ONLY)

nearseq_library(nearseq_web
  SOURCES amplify_route.cc answer.cc assets.cc connection.cc csv.cc gateway.cc input.cc
          inspect_routes.cc listener.cc openapi.cc parameters.cc relay.cc request_body.cc routes.cc
          search_routes.cc
  PUBLIC nearseq_question
  PRIVATE nearseq_seqio absl::strings PkgConfig::HTTPLIB Threads::Threads)
target_include_directories(nearseq_web PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
# Only two of its files see every row.
target_compile_options(nearseq_web PRIVATE -O0)
set_source_files_properties(answer.cc csv.cc PROPERTIES COMPILE_OPTIONS -O2)
