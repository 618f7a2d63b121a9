find_package(CLI11 REQUIRED)

lzcheck_add_layer(cli EXCLUDE "^main\\.cpp$")
lzcheck_list_folder(lzcheck_cli commands)
target_link_libraries(lzcheck_cli PUBLIC lzcheck::conformance PRIVATE CLI11::CLI11)
target_link_libraries(lzcheck_cli PUBLIC lzcheck::fuzz lzcheck::tracker)
# CLI11 is slow to optimize, and runs once.
set_source_files_properties(command_line.cpp PROPERTIES COMPILE_OPTIONS -O0)

add_executable(lzcheck main.cpp)
add_executable(lzcheck::program ALIAS lzcheck)
target_link_libraries(lzcheck PRIVATE lzcheck::cli)

if(LZCHECK_BUILD_TESTS)
  lzcheck_add_tests(lzcheck::cli)
  lzcheck_add_script_tests("${CMAKE_CURRENT_SOURCE_DIR}")
endif()
