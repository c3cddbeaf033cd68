# The shared and the static library. They show only the public header's names, so inner ones cannot clash with a program's.
set_target_properties(dxfprim_objects PROPERTIES POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
set(library_code $<TARGET_OBJECTS:dxfprim_objects>)

# An archive hides nothing. So the objects are first joined into one, whose hidden names are made local. That is also the
# only link that optimises, where the program and both libraries would each repeat the work.
if(CMAKE_EXECUTABLE_FORMAT STREQUAL ELF AND CMAKE_OBJCOPY AND CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
  separate_arguments(join_flags NATIVE_COMMAND "${CMAKE_C_FLAGS}")
  list(FILTER join_flags INCLUDE REGEX "^-(m|-target=)") # the machine, but no sanitizer's or profiler's runtime
  if(DXFPRIM_LTO AND CMAKE_C_COMPILER_ID STREQUAL GNU)
    target_compile_options(dxfprim_objects PRIVATE -flto)
    list(APPEND join_flags -flto=auto -flinker-output=nolto-rel)
  endif()
  set(joined ${PROJECT_BINARY_DIR}/libdxfprim.o)
  add_custom_command(
    OUTPUT ${joined}
    COMMAND ${CMAKE_C_COMPILER} ${join_flags} -r -nostdlib -o ${joined} "$<FILTER:${library_code},EXCLUDE,cmake_pch>"
    COMMAND ${CMAKE_OBJCOPY} --localize-hidden ${joined}
    DEPENDS dxfprim_objects ${library_code}
    COMMAND_EXPAND_LISTS VERBATIM)
  set(library_code ${joined})
endif()

add_library(dxfprim_static STATIC ${library_code})
target_link_libraries(dxfprim_static PUBLIC ${system_libraries})
set_target_properties(dxfprim_static PROPERTIES EXPORT_NAME static)

add_library(dxfprim_library SHARED ${library_code})
add_dependencies(dxfprim_library dxfprim_static) # or both would join the objects at once
target_link_libraries(dxfprim_library PRIVATE ${system_libraries})
set_target_properties(dxfprim_library PROPERTIES EXPORT_NAME dxfprim VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})

if(WIN32) # which has no visibility: a DLL exports what a list names
  file(READ include/dxfprim.h header)
  string(REGEX MATCHALL "dxfprim_[a-z_]+\\(" exports "${header}")
  list(REMOVE_DUPLICATES exports)
  string(REGEX REPLACE "\\(;?" "\n" exports "${exports}")
  file(GENERATE OUTPUT dxfprim.def CONTENT "EXPORTS\n${exports}")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS include/dxfprim.h)
  target_sources(dxfprim_library PRIVATE ${PROJECT_BINARY_DIR}/dxfprim.def)
endif()

foreach(library dxfprim_static dxfprim_library)
  set_target_properties(${library} PROPERTIES OUTPUT_NAME dxfprim LINKER_LANGUAGE C)
  target_include_directories(${library} INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
endforeach()
add_library(dxfprim::dxfprim ALIAS dxfprim_library)
add_library(dxfprim::static ALIAS dxfprim_static)
