add_executable(scheme_bench
  adaptation.cc calibration.cc grid.cc main.cc papers.cc picture.cc samples.cc workbench.cc)
target_link_libraries(scheme_bench PRIVATE absl::str_format absl::strings nearseq_search)
target_compile_options(scheme_bench PRIVATE -O0)  # All that is timed lies in the libraries.
nearseq_warnings(scheme_bench)
