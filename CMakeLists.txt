cmake_minimum_required(VERSION 3.16)

file(STRINGS include/dxfprim.h version REGEX "define DXFPRIM_VERSION")
string(REGEX MATCH "[0-9.]+" version "${version}")
project(dxfprim VERSION ${version} LANGUAGES C DESCRIPTION "Names and measures the parts in DXF, STL, IGES and STEP files")

option(DXFPRIM_TESTS "Build the tests, where cmocka is found" ON)
option(DXFPRIM_LTO "Optimise the library as a whole, as packages do (needs gcc and ELF)" OFF)
option(DXFPRIM_FUZZ "Build the libFuzzer targets (needs clang)" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR AND NOT DEFINED CMAKE_RULE_MESSAGES)
  set_property(GLOBAL PROPERTY RULE_MESSAGES OFF) # make starts cmake to print each line, which is a sixth of the build
endif()
if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
  # Fused multiply-adds would change results between machines, and break the exact number parser.
  add_compile_options(-Wall -Wextra -Wpedantic -ffp-contract=off -fno-math-errno -fno-trapping-math)
  # -O3 and link-time optimisation triple the time to build. The hot helpers are inline in headers, so they gain little.
  string(REPLACE -O3 -O2 CMAKE_C_FLAGS_RELEASE "${CMAKE_C_FLAGS_RELEASE}")
  string(REPLACE -DNDEBUG "" CMAKE_C_FLAGS_RELWITHDEBINFO "${CMAKE_C_FLAGS_RELWITHDEBINFO}") # assertions stay for debugging
endif()

if(DXFPRIM_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
endif()

file(GLOB embedded CONFIGURE_DEPENDS src/recognize/features/*.patterns src/write/viewer/*)
string(REPLACE ";" "|" embedded_list "${embedded}")
add_custom_command(
  OUTPUT embedded.c
  COMMAND ${CMAKE_COMMAND} -DOUTPUT=embedded.c "-DFILES=${embedded_list}" -P ${PROJECT_SOURCE_DIR}/src/packaging/embed.cmake
  DEPENDS ${embedded} src/packaging/embed.cmake
  VERBATIM)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.c)
list(FILTER library_sources EXCLUDE REGEX "/src/cli/[^/]*$")
add_library(dxfprim_objects OBJECT ${library_sources} embedded.c)
target_include_directories(dxfprim_objects PUBLIC include src)
# -O1 compiles in half the time, and runs a tenth slower. So -O2 is kept for the code that sees every triangle or tag.
if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang" AND NOT DXFPRIM_LTO)
  set(cooler_sources ${library_sources})
  list(FILTER cooler_sources EXCLUDE REGEX "/src/(base|model|read/stl|recognize/(split|segment|primitives|trace|flat))/[^/]*$")
  list(FILTER cooler_sources EXCLUDE REGEX "/(tags|entity|corner_run|plain_faces|polyline|stencil|json_write)\\.c$")
  set_source_files_properties(${cooler_sources} PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
endif()
# Parsing the system's headers is a tenth of the build's time. But ccache declines files that use precompiled ones.
if(NOT CMAKE_C_COMPILER_LAUNCHER)
  target_precompile_headers(dxfprim_objects PRIVATE <math.h> <setjmp.h> <stdint.h> <stdio.h> <stdlib.h> <string.h>)
  if(CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
    target_precompile_headers(dxfprim_objects PRIVATE <emmintrin.h>)
  endif()
endif()
if(UNIX)
  set(system_libraries m)
endif()
if(APPLE) # elsewhere iconv is part of the C library
  list(APPEND system_libraries iconv)
endif()
target_link_libraries(dxfprim_objects PUBLIC ${system_libraries})

include(GNUInstallDirs)
include(src/packaging/libraries.cmake)

file(GLOB program_sources CONFIGURE_DEPENDS src/cli/*.c)
if(WIN32)
  list(FILTER program_sources EXCLUDE REGEX "os_posix")
else()
  list(FILTER program_sources EXCLUDE REGEX "os_windows")
  set_source_files_properties(${program_sources} PROPERTIES COMPILE_DEFINITIONS "_XOPEN_SOURCE=700;_FILE_OFFSET_BITS=64;_DEFAULT_SOURCE;_DARWIN_C_SOURCE")
  find_package(Threads REQUIRED)
  set(threads Threads::Threads)
endif()
add_executable(dxfprim ${program_sources})
target_include_directories(dxfprim PRIVATE src)
target_link_libraries(dxfprim PRIVATE dxfprim_static ${threads})

include(src/packaging/install.cmake)
if(DXFPRIM_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
