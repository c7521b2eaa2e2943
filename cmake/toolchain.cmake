# Compiler settings for every target. There is no -march: kernels choose CPU features at run time.

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# Nearly all the time of compiler and linter goes into the headers of gRPC, Abseil and GoogleTest, so
# each target's files are compiled as one. Their private names must therefore differ.
option(NEARSEQ_UNITY "Compile the files of each target as one" ON)
set(CMAKE_UNITY_BUILD ${NEARSEQ_UNITY})
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

if(NEARSEQ_SANITIZE)
  set(CMAKE_CXX_FLAGS_RELEASE "-O1 -g1 -D_GLIBCXX_ASSERTIONS")
  add_compile_options(-fsanitize=${NEARSEQ_SANITIZE} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${NEARSEQ_SANITIZE})
endif()

# Clang blames libstdc++ 12's own stable_sort on its callers.
if(CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
  add_compile_options(-Wno-deprecated-declarations)
endif()
