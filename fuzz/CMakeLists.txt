include("${PROJECT_SOURCE_DIR}/cmake/FuzzPrograms.cmake")

# What `lzcheck fuzz` and every fuzz program have: the stream models, and the harness for targets.
lzcheck_add_library(fuzzing bytewise formats generator mutator registry targets)
lzcheck_list_entries(lzcheck_fuzzing fuzz_formats formats/*/entry.cpp)
set_target_properties(lzcheck_fuzzing PROPERTIES EXCLUDE_FROM_ALL ON)
target_link_libraries(lzcheck_fuzzing PUBLIC lzcheck::registry)
add_subdirectory(engines)
if(NOT LZCHECK_BUILD_PROGRAM)
  return()
endif()

# `lzcheck fuzz`.
find_package(nlohmann_json REQUIRED)

lzcheck_add_library(fuzz session)
target_link_libraries(lzcheck_fuzz
  PUBLIC lzcheck::fuzzing lzcheck::conformance PRIVATE nlohmann_json::nlohmann_json)

if(NOT LZCHECK_BUILD_TESTS)
  return()
endif()

# The project's own fuzz targets. They are objects, since a library that comes later needs them.
lzcheck_sources(own_targets TESTING .)
add_library(lzcheck_own_targets OBJECT ${own_targets})
lzcheck_list_entries(lzcheck_own_targets fuzz_checks formats/*/testing/entry.cpp)
target_link_libraries(lzcheck_own_targets PUBLIC lzcheck::fuzzing lzcheck::research_testing)
add_subdirectory(targets)

lzcheck_add_tests(lzcheck::fuzz lzcheck::testing)
target_link_libraries(test_fuzz_targets PRIVATE lzcheck_own_targets)
