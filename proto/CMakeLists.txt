# The generated headers count as system headers, so that neither compiler nor linter judges them.
set(generated ${CMAKE_CURRENT_BINARY_DIR}/generated)
file(MAKE_DIRECTORY ${generated})

# nearseq_generate(ROOT STEM) makes messages and stubs from ROOT/STEM.proto.
function(nearseq_generate root stem)
  set(out ${generated}/${stem})
  add_custom_command(
    OUTPUT ${out}.pb.cc ${out}.pb.h ${out}.grpc.pb.cc ${out}.grpc.pb.h
    COMMAND protobuf::protoc -I ${root} --cpp_out=${generated} --grpc_out=${generated}
            --plugin=protoc-gen-grpc=$<TARGET_FILE:gRPC::grpc_cpp_plugin> ${root}/${stem}.proto
    DEPENDS ${root}/${stem}.proto)
endfunction()

nearseq_generate(${CMAKE_CURRENT_SOURCE_DIR} nearseq/v1/nearseq)
add_library(nearseq_api STATIC
  ${generated}/nearseq/v1/nearseq.pb.cc ${generated}/nearseq/v1/nearseq.grpc.pb.cc)
target_include_directories(nearseq_api SYSTEM PUBLIC $<BUILD_INTERFACE:${generated}>)
target_link_libraries(nearseq_api PUBLIC gRPC::grpc++ protobuf::libprotobuf)
# No hot path runs through generated code.
target_compile_options(nearseq_api PRIVATE -O1)

nearseq_library(nearseq_utf8 SOURCES utf8.cc PRIVATE absl::str_format protobuf::libprotobuf)

nearseq_library(nearseq_proto
  SOURCES transport.cc
  PUBLIC nearseq_api nearseq_utf8 absl::status absl::statusor
  PRIVATE absl::strings absl::synchronization)

if(NEARSEQ_CLIENT_ONLY)
  return()
endif()

find_path(GRPC_PROTO_ROOT grpc/health/v1/health.proto PATH_SUFFIXES share/grpc-proto
          PATHS ${CMAKE_SYSTEM_PREFIX_PATH} REQUIRED)
nearseq_generate(${GRPC_PROTO_ROOT} grpc/health/v1/health)
add_library(nearseq_health STATIC
  ${generated}/grpc/health/v1/health.pb.cc ${generated}/grpc/health/v1/health.grpc.pb.cc)
target_link_libraries(nearseq_health PUBLIC nearseq_api)
target_compile_options(nearseq_health PRIVATE -O0)
