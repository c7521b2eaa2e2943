add_subdirectory(dna)
add_subdirectory(index)
add_subdirectory(scheme)
add_subdirectory(seqio)
