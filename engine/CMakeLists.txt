add_subdirectory(dna)
add_subdirectory(index)
