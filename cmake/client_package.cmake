# The client library as other projects see it, alike from an install and through FetchContent: the
# targets nearseq::client and nearseq::format, with every header under nearseq/.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

# In this tree includes begin with client/ or proto/, which a user's own folders would clash with.
set(staged ${PROJECT_BINARY_DIR}/include)
foreach(header client/client.h client/query_batch.h client/results.h client/format/output.h
               client/format/writers.h proto/buffer.h)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${header})
  file(READ ${header} text)
  string(REGEX REPLACE "#include \"(client|proto)/" "#include \"nearseq/\\1/" text "${text}")
  file(CONFIGURE OUTPUT ${staged}/nearseq/${header} CONTENT "@text@" @ONLY)
endforeach()

foreach(part client format)
  add_library(nearseq_public_${part} INTERFACE)
  add_library(nearseq::${part} ALIAS nearseq_public_${part})
  set_target_properties(nearseq_public_${part} PROPERTIES EXPORT_NAME ${part})
  target_compile_features(nearseq_public_${part} INTERFACE cxx_std_20)
  target_include_directories(nearseq_public_${part} SYSTEM INTERFACE
    $<BUILD_INTERFACE:${staged}> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  target_link_libraries(nearseq_public_${part} INTERFACE
    $<LINK_ONLY:nearseq_${part}> nearseq_api absl::status absl::statusor)
endforeach()

if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME development)
set(package ${CMAKE_INSTALL_LIBDIR}/cmake/nearseq)
install(TARGETS nearseq_public_client nearseq_public_format
                nearseq_api nearseq_client nearseq_dna nearseq_format nearseq_proto nearseq_utf8
        EXPORT nearseq-targets)
install(DIRECTORY ${staged}/nearseq ${PROJECT_BINARY_DIR}/proto/generated/nearseq proto/nearseq
        TYPE INCLUDE FILES_MATCHING PATTERN *.h PATTERN *.proto)
install(EXPORT nearseq-targets NAMESPACE nearseq:: DESTINATION ${package})
write_basic_package_version_file(nearseq-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/nearseq-config.cmake ${PROJECT_BINARY_DIR}/nearseq-config-version.cmake
        DESTINATION ${package})
