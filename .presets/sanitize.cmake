# ASan and UBSan with assertions, on the portable path without SSE2 intrinsics.
set(CMAKE_BUILD_TYPE Debug CACHE STRING "")
set(CMAKE_C_FLAGS_DEBUG "-Og -g1" CACHE STRING "")
set(CMAKE_C_FLAGS "-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all -DDXFPRIM_NO_SIMD" CACHE STRING "")
