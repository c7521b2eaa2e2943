# What `cmake --install` adds to the client library, and the Debian packages that `cpack` makes.
include(GNUInstallDirs)
find_package(Python3 REQUIRED COMPONENTS Interpreter)

# nearseq_install(PROGRAM COMPONENT) installs a program with a manual page made from its --help.
function(nearseq_install program component)
  set(script ${PROJECT_SOURCE_DIR}/cmake/man_page.py)
  set(page ${PROJECT_BINARY_DIR}/man/${program}.1)
  add_custom_command(OUTPUT ${page}
    COMMAND Python3::Interpreter ${script} $<TARGET_FILE:${program}> ${page}
    DEPENDS ${program} ${script})
  add_custom_target(${program}-man ALL DEPENDS ${page})
  install(TARGETS ${program} COMPONENT ${component})
  install(FILES ${page} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 COMPONENT ${component})
endfunction()

foreach(program nearseq nearseq-index nearseqd)
  nearseq_install(${program} programs)
endforeach()
# The solver brings BLAS along, which a server has no use for.
if(NEARSEQ_SCHEME_DESIGNER)
  nearseq_install(nearseq-scheme designer)
endif()
install(DIRECTORY deploy/systemd/ DESTINATION lib/systemd/system COMPONENT programs)
install(DIRECTORY docs deploy TYPE DOC COMPONENT programs)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The nearseq project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "lossless approximate search of genomes")
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR}/packages)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)

set(CPACK_DEBIAN_PROGRAMS_PACKAGE_NAME nearseq)
set(CPACK_DEBIAN_PROGRAMS_DESCRIPTION "The daemon, the command line and the index builder.")
set(CPACK_DEBIAN_DESIGNER_PACKAGE_NAME nearseq-scheme)
set(CPACK_DEBIAN_DESIGNER_DESCRIPTION "The program that checks and designs search schemes.")
set(CPACK_DEBIAN_DEVELOPMENT_PACKAGE_NAME libnearseq-dev)
set(CPACK_DEBIAN_DEVELOPMENT_DESCRIPTION "The C++ client library and the API's definition.")
set(CPACK_DEBIAN_DEVELOPMENT_PACKAGE_SECTION libdevel)
# gRPC's CMake package refuses to load without its compiler plugins.
set(CPACK_DEBIAN_DEVELOPMENT_PACKAGE_DEPENDS
  "libabsl-dev, libgrpc++-dev, libprotobuf-dev, protobuf-compiler-grpc")
include(CPack)
