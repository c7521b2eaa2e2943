find_package(OpenSSL REQUIRED)

nearseq_library(nearseq_index_builder
  SOURCES circle.cc kmer_table.cc sequence_set.cc shard_plan.cc transform_writer.cc write_index.cc
  PUBLIC nearseq_index
  PRIVATE OpenSSL::Crypto divsufsort)
