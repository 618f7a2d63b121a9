find_package(CLI11 REQUIRED)

lzcheck_sources(sources .)
add_executable(lzcheck ${sources})
add_executable(lzcheck::program ALIAS lzcheck)
lzcheck_list_entries(lzcheck commands commands/*.cpp)
target_link_libraries(lzcheck PRIVATE lzcheck::research lzcheck::fuzz lzcheck::tracker CLI11::CLI11)
# CLI11 is slow to optimize, and runs once.
set_source_files_properties(command_line.cpp PROPERTIES COMPILE_OPTIONS -O0)

if(LZCHECK_BUILD_TESTS)
  lzcheck_add_script_tests("${CMAKE_CURRENT_SOURCE_DIR}")
endif()
