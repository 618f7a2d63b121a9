# The formats, with their vectors and graders: all of this layer that users link.
lzcheck_add_library(registry bytewise container formats grading listing registry vectors)
lzcheck_list_entries(lzcheck_registry formats formats/*/entry.cpp)
target_link_libraries(lzcheck_registry PUBLIC lzcheck::reference lzcheck::optimized lzcheck::support)

add_subdirectory(api)
add_subdirectory(portability)
if(NOT LZCHECK_BUILD_PROGRAM)
  return()
endif()

# What runs other people's programs, and reports on them.
find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)

lzcheck_add_library(conformance reports runner subjects)
lzcheck_embed(lzcheck_conformance *.css *.schema.json "${PROJECT_SOURCE_DIR}/corpus/quick.txt")
target_link_libraries(lzcheck_conformance
  PUBLIC lzcheck::registry PRIVATE nlohmann_json::nlohmann_json pugixml::pugixml)

add_subdirectory(adapters EXCLUDE_FROM_ALL)

if(LZCHECK_BUILD_TESTS)
  add_custom_target(adapters_for_tests ALL)
  add_dependencies(adapters_for_tests adapters)

  pkg_check_modules(oracles REQUIRED IMPORTED_TARGET GLOBAL zlib liblz4 snappy)
  lzcheck_add_library(testing TESTING .)
  lzcheck_list_entries(lzcheck_testing planted_faults formats/*/faults/testing/entry.cpp)
  target_link_libraries(lzcheck_testing
    PUBLIC lzcheck::conformance lzcheck::support_testing PkgConfig::oracles)
  add_executable(planted-adapter planting/main.cpp)
  add_executable(list-catches EXCLUDE_FROM_ALL planting/list_catches.cpp)
  target_link_libraries(list-catches PRIVATE lzcheck::conformance)
  set_target_properties(planted-adapter list-catches PROPERTIES
    RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/tests")
  target_link_libraries(planted-adapter PRIVATE lzcheck_testing)

  lzcheck_add_tests(lzcheck::testing)
  target_link_libraries(test_conformance_api PRIVATE lzcheck::lzcheck)
endif()
