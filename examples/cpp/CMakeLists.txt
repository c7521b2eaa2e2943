cmake_minimum_required(VERSION 3.25)
project(search_example LANGUAGES C CXX)

if(NOT TARGET nearseq::client)
  find_package(nearseq REQUIRED)
endif()
add_executable(search_example search.cc)
target_link_libraries(search_example PRIVATE nearseq::client)
