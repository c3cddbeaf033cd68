# Counts the lines that run, for tests/coverage.
set(CMAKE_BUILD_TYPE Debug CACHE STRING "")
set(CMAKE_C_FLAGS_DEBUG -Og CACHE STRING "")
set(CMAKE_C_FLAGS "--coverage -fprofile-update=atomic" CACHE STRING "")
