# For a debugger, with assertions.
set(CMAKE_BUILD_TYPE Debug CACHE STRING "")
