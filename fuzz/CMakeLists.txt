# `lzcheck fuzz`: the generator and the session. The fuzz targets share its random draws.
find_package(nlohmann_json REQUIRED)

add_library(lzcheck_draws STATIC mutator/draws.cpp)
target_link_libraries(lzcheck_draws PUBLIC lzcheck::conformance)

lzcheck_add_layer(fuzz EXCLUDE "^(mutator|targets)/")
target_link_libraries(lzcheck_fuzz PUBLIC lzcheck_draws PRIVATE nlohmann_json::nlohmann_json)

if(LZCHECK_BUILD_TESTS)
  add_subdirectory(generator)
  add_subdirectory(session)
endif()
add_subdirectory(targets)
