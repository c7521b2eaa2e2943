# A user's project. It takes nearseq from the git URL in NEARSEQ_GIT, or else from an install.
cmake_minimum_required(VERSION 3.25)
project(outside LANGUAGES C CXX)

if(NEARSEQ_GIT)
  include(FetchContent)
  FetchContent_Declare(nearseq GIT_REPOSITORY ${NEARSEQ_GIT} GIT_TAG main)
  FetchContent_MakeAvailable(nearseq)
else()
  find_package(nearseq 0.1 REQUIRED)
endif()

add_executable(outside main.cc)
target_link_libraries(outside PRIVATE nearseq::client nearseq::format)
