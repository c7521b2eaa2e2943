pkg_check_modules(highway REQUIRED IMPORTED_TARGET GLOBAL libhwy libhwy-contrib)

nearseq_library(nearseq_search
  SOURCES
    adapter.cc aligner.cc automaton.cc band.cc cpu.cc describer.cc ends.cc frontier.cc hamming.cc
    hit_list.cc large_query.cc locate.cc options.cc pattern.cc plan.cc planner.cc primer_pairs.cc
    query_table.cc route.cc rules.cc scan.cc searcher.cc sites.cc verifier.cc walk.cc walk_start.cc
    wave_runner.cc workspace.cc
  PUBLIC nearseq_dna nearseq_index nearseq_scheme absl::function_ref absl::statusor PkgConfig::highway
  PRIVATE absl::node_hash_map absl::strings)

# On x86 the kernels are built for AVX-512 as of Ice Lake and Zen 4, for AVX2, and for any CPU.
target_compile_definitions(nearseq_search PRIVATE
  HWY_WANT_AVX3_DL "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SSE4|HWY_AVX3)")
# Each of these includes itself once for every kind of CPU.
set_source_files_properties(band.cc hamming.cc locate.cc scan.cc walk.cc
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
