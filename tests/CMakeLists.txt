set(where SOURCE_DIR="${PROJECT_SOURCE_DIR}")

if(DXFPRIM_FUZZ)
  add_executable(fuzz_target fuzz/fuzz.c)
  target_compile_definitions(fuzz_target PRIVATE ${where})
  target_link_options(fuzz_target PRIVATE -fsanitize=fuzzer)
  target_link_libraries(fuzz_target dxfprim_objects)
  return()
endif()

# A test that lacks its tool exits with 77, and says which.
function(add_script_test name)
  add_test(NAME ${name} COMMAND ${ARGN})
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77)
endfunction()
add_script_test(command_line ${CMAKE_CURRENT_SOURCE_DIR}/cli/test-command-line ${CMAKE_CROSSCOMPILING_EMULATOR} $<TARGET_FILE:dxfprim>)
if(CMAKE_CROSSCOMPILING OR WIN32)
  return()
endif()
add_script_test(process ${CMAKE_CURRENT_SOURCE_DIR}/cli/test-process $<TARGET_FILE:dxfprim>)
add_script_test(other_programs ${CMAKE_CURRENT_SOURCE_DIR}/cli/test-other-programs $<TARGET_FILE:dxfprim>)
add_script_test(browser ${CMAKE_CURRENT_SOURCE_DIR}/browser/test-page $<TARGET_FILE:dxfprim>)
set_tests_properties(other_programs browser PROPERTIES COST 10 LABELS tools) # the slowest start first

find_library(CMOCKA_LIBRARY cmocka)
find_path(CMOCKA_INCLUDE_DIR cmocka.h)
if(NOT CMOCKA_LIBRARY OR NOT CMOCKA_INCLUDE_DIR)
  message(STATUS "cmocka was not found, so the unit tests are left out; tests/run gets it")
  return()
endif()

# The tests are not part of the default build: `cmake --build build --target check` builds and runs them.
file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
string(REPLACE -O2 -O0 CMAKE_C_FLAGS_RELEASE "${CMAKE_C_FLAGS_RELEASE}") # the tests' time is in the library
add_library(test_support STATIC EXCLUDE_FROM_ALL ${support_sources})
target_include_directories(test_support PUBLIC . ${CMOCKA_INCLUDE_DIR})
target_compile_definitions(test_support PUBLIC ${where})
target_compile_options(test_support PUBLIC -Wno-unused-parameter)
target_link_libraries(test_support PUBLIC dxfprim_objects ${CMOCKA_LIBRARY})

cmake_host_system_information(RESULT cores QUERY NUMBER_OF_LOGICAL_CORES)
add_custom_target(check COMMAND ${CMAKE_CTEST_COMMAND} --output-on-failure -j${cores} WORKING_DIRECTORY ${PROJECT_BINARY_DIR} USES_TERMINAL)
add_dependencies(check dxfprim)
file(GLOB unit_tests CONFIGURE_DEPENDS unit/*.c)
if(APPLE) # its linker cannot wrap malloc
  list(FILTER unit_tests EXCLUDE REGEX test_failures)
endif()
foreach(source IN LISTS unit_tests)
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} EXCLUDE_FROM_ALL ${source})
  target_link_libraries(${name} test_support)
  add_test(NAME ${name} COMMAND ${name})
  add_dependencies(check ${name})
endforeach()
target_link_libraries(test_threads ${threads})
if(TARGET test_failures)
  target_link_options(test_failures PRIVATE -Wl,--wrap=malloc,--wrap=realloc)
endif()

add_executable(make_input EXCLUDE_FROM_ALL benchmark/make_input.c)
target_link_libraries(make_input test_support)
add_custom_target(benchmark USES_TERMINAL
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/benchmark/run-benchmark $<TARGET_FILE:dxfprim> $<TARGET_FILE:make_input>)
