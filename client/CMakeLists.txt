nearseq_library(nearseq_client
  SOURCES attempts.cc client.cc exchange.cc ledger.cc results.cc
  PUBLIC nearseq_proto
  PRIVATE absl::strings)

add_subdirectory(format)
if(NEARSEQ_CLIENT_ONLY)
  return()
endif()

add_subdirectory(question)
add_subdirectory(web)
add_subdirectory(cli)
