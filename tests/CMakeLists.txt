find_package(GTest REQUIRED)
add_subdirectory(support)
add_subdirectory(index_builder)
add_subdirectory(engine/scheme)
