cmake_minimum_required(VERSION 3.25)
project(nearseq VERSION 0.1.0 LANGUAGES C CXX)

option(NEARSEQ_TESTS "Build the tests" ON)
option(NEARSEQ_ENGINE_ONLY "Leave out all that needs gRPC" OFF)
set(NEARSEQ_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

include(cmake/toolchain.cmake)
include(cmake/targets.cmake)

find_package(absl REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)

add_subdirectory(engine)
add_subdirectory(terminal)
add_subdirectory(index_builder)
add_subdirectory(scheme_designer)

if(NOT NEARSEQ_ENGINE_ONLY)
  find_package(Protobuf REQUIRED)
  find_package(gRPC CONFIG REQUIRED)
  add_subdirectory(proto)
  add_subdirectory(server)
  add_subdirectory(client)
endif()

if(NEARSEQ_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
