find_package(CLI11 REQUIRED)

lzcheck_sources(sources .)
list(FILTER sources EXCLUDE REGEX "^linking/")
add_executable(lzcheck ${sources})
add_executable(lzcheck::program ALIAS lzcheck)
lzcheck_list_entries(lzcheck commands commands/*.cpp)
# CLI11 is slow to optimize, and runs once: what counts is how many pages of code it touches.
set_source_files_properties(command_line.cpp PROPERTIES COMPILE_OPTIONS $<IF:$<CONFIG:Release>,-Os,-O0>)

set(templates zlib.cpp streaming.hpp adapter.hpp go/main.go go/transfer.go go/protocol.go JavaZip.java
    node/zlib.js node/zlib_settings.js node/protocol.js python_zlib.py
    rust/src/main.rs rust/src/transfer.rs rust/src/protocol.rs)
list(TRANSFORM templates PREPEND "${PROJECT_SOURCE_DIR}/conformance/adapters/")
lzcheck_embed(lzcheck ${templates})

set(layers lzcheck::research lzcheck::fuzz lzcheck::tracker)
if(LZCHECK_LINK_ARCHIVES)
  include(linking/Archives.cmake)
endif()
target_link_libraries(lzcheck PRIVATE ${layers} CLI11::CLI11)

if(LZCHECK_BUILD_TESTS)
  lzcheck_add_script_tests("${CMAKE_CURRENT_SOURCE_DIR}")

  # The program as LZCHECK_POSIX makes it, from the objects that exist.
  add_executable(lzcheck-posix $<TARGET_OBJECTS:lzcheck>)
  add_dependencies(lzcheck-posix lzcheck)
  set_target_properties(lzcheck-posix PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/tests")
  target_link_libraries(lzcheck-posix PRIVATE lzcheck_posix ${layers})
  add_test(NAME cli/any_system_test.py:posix WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
           COMMAND "${CMAKE_COMMAND}" -E env "LZCHECK_BUILD=${PROJECT_BINARY_DIR}"
                   "LZCHECK_PROGRAM=$<TARGET_FILE:lzcheck-posix>"
                   "${Python3_EXECUTABLE}" -B -m unittest -v cli.any_system_test.Subjects)
endif()
