# The formats, with their vectors and graders: all of this layer that users link.
lzcheck_add_library(registry container formats grading listing registry vectors)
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
lzcheck_embed(lzcheck_conformance *.css *.schema.json)
target_link_libraries(lzcheck_conformance
  PUBLIC lzcheck::registry PRIVATE nlohmann_json::nlohmann_json pugixml::pugixml)

add_subdirectory(adapters EXCLUDE_FROM_ALL)

if(LZCHECK_BUILD_TESTS)
  add_custom_target(adapters_for_tests ALL)
  add_dependencies(adapters_for_tests adapters)

  find_package(ZLIB REQUIRED)
  lzcheck_add_library(testing TESTING .)
  target_link_libraries(lzcheck_testing
    PUBLIC lzcheck::conformance lzcheck::support_testing ZLIB::ZLIB)
  add_subdirectory(formats/deflate/faults/testing/adapter)

  lzcheck_add_tests(lzcheck::testing)
  target_link_libraries(test_conformance_api PRIVATE lzcheck::lzcheck)
endif()
