find_package(ZLIB REQUIRED)
find_package(BZip2 REQUIRED)
find_package(LibLZMA REQUIRED)
pkg_check_modules(ZSTD REQUIRED IMPORTED_TARGET libzstd)

nearseq_library(nearseq_seqio
  SOURCES byte_source.cc decompress.cc file_format.cc genome_reader.cc line_reader.cc
          primer_table.cc record_reader.cc record_text.cc table_columns.cc table_reader.cc
          typed_sequence.cc wide_text.cc
  PUBLIC absl::status absl::statusor
  PRIVATE nearseq_dna absl::flat_hash_map absl::strings
          ZLIB::ZLIB BZip2::BZip2 LibLZMA::LibLZMA PkgConfig::ZSTD)
