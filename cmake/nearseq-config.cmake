# For find_package(nearseq): gives nearseq::client and nearseq::format.
include(CMakeFindDependencyMacro)
find_dependency(absl)
find_dependency(Protobuf)
find_dependency(gRPC CONFIG)
include(${CMAKE_CURRENT_LIST_DIR}/nearseq-targets.cmake)
