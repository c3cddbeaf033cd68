# For cpack: link-time optimisation, and no tests.
set(CMAKE_BUILD_TYPE Release CACHE STRING "")
set(DXFPRIM_LTO ON CACHE BOOL "")
set(DXFPRIM_TESTS OFF CACHE BOOL "")
