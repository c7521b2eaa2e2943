find_package(OpenSSL REQUIRED)
find_package(prometheus-cpp CONFIG REQUIRED)
find_package(spdlog REQUIRED)

# These two run without gRPC, so that ThreadSanitizer can judge them.
nearseq_library(nearseq_pool
  SOURCES pipeline.cc pool.cc
  PUBLIC absl::function_ref absl::statusor Threads::Threads)
nearseq_library(nearseq_registry
  SOURCES pinned_file.cc registry.cc served.cc
  PUBLIC nearseq_dictionary nearseq_search
  PRIVATE nearseq_utf8 absl::strings)

nearseq_library(nearseq_server
  SOURCES
    amplify_handler.cc call.cc call_record.cc descriptions.cc explain_handler.cc gate.cc handlers.cc
    health.cc log.cc lookup_handler.cc metrics.cc requests.cc result_writer.cc search_handler.cc
    sequence_handler.cc server.cc tls.cc
  PUBLIC nearseq_pool nearseq_registry
  PRIVATE
    nearseq_health nearseq_proto gRPC::grpc++_reflection OpenSSL::SSL prometheus-cpp::pull
    spdlog::spdlog)

nearseq_program(nearseqd
  SOURCES main.cc settings.cc
  LIBRARIES nearseq_machine nearseq_proto nearseq_server)
set_source_files_properties(settings.cc PROPERTIES COMPILE_OPTIONS -O0)
