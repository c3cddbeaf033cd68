# A cross-build with mingw-w64, whose tests run under Wine.
set(CMAKE_SYSTEM_NAME Windows CACHE STRING "")
set(CMAKE_C_COMPILER x86_64-w64-mingw32-gcc CACHE STRING "")
set(CMAKE_CROSSCOMPILING_EMULATOR wine CACHE STRING "")
