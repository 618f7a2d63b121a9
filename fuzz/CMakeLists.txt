# Random draws, which `lzcheck fuzz` and the fuzz targets share.
add_library(lzcheck_draws STATIC mutator/draws.cpp)
target_link_libraries(lzcheck_draws PUBLIC lzcheck::registry)
add_subdirectory(targets)
if(NOT LZCHECK_BUILD_PROGRAM)
  return()
endif()

# `lzcheck fuzz`: the generator and the session.
find_package(nlohmann_json REQUIRED)

lzcheck_add_layer(fuzz EXCLUDE "^(mutator|targets)/")
target_link_libraries(lzcheck_fuzz
  PUBLIC lzcheck_draws lzcheck::conformance PRIVATE nlohmann_json::nlohmann_json)

if(LZCHECK_BUILD_TESTS)
  add_subdirectory(generator)
  add_subdirectory(session)
endif()
