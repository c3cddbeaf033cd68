# The libFuzzer targets, for tests/fuzz/run-fuzzers.
set(CMAKE_C_COMPILER clang CACHE STRING "")
set(CMAKE_BUILD_TYPE Debug CACHE STRING "")
set(CMAKE_C_FLAGS_DEBUG "-O1 -g1" CACHE STRING "")
set(DXFPRIM_FUZZ ON CACHE BOOL "")
