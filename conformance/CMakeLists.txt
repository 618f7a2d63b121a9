# The registry, with the codecs and their vectors: all of this layer that users link.
set(registry "^(codecs|container|data|io|listing|text|vectors)/|^(coding|registry|version)\\.")
set(vector_files "^vectors/(export\\.|pins\\.|channel/)")
lzcheck_add_layer(registry ONLY "${registry}" EXCLUDE "${vector_files}")
lzcheck_list_folder(lzcheck_registry codecs)
lzcheck_embed(lzcheck_registry "${PROJECT_SOURCE_DIR}/corpus/corpora.sha256")
target_compile_definitions(lzcheck_registry PRIVATE LZCHECK_VERSION="${PROJECT_VERSION}")
target_link_libraries(lzcheck_registry
  PUBLIC lzcheck::reference lzcheck::optimized fmt::fmt Threads::Threads PRIVATE PkgConfig::sodium)

add_subdirectory(api)
add_subdirectory(portability)
if(NOT LZCHECK_BUILD_PROGRAM)
  return()
endif()

# The runner, the reports, the papers and the side channel.
find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)

# libfec has neither a CMake package nor, in Debian, a pkg-config file.
find_library(LZCHECK_FEC_LIBRARY fec REQUIRED)
find_path(LZCHECK_FEC_INCLUDE_DIR fec.h REQUIRED)
add_library(fec::fec UNKNOWN IMPORTED)
set_target_properties(fec::fec PROPERTIES IMPORTED_LOCATION "${LZCHECK_FEC_LIBRARY}"
  INTERFACE_INCLUDE_DIRECTORIES "${LZCHECK_FEC_INCLUDE_DIR}")

lzcheck_add_layer(conformance EXCLUDE "^(adapters|api|portability)/|${registry}")
target_sources(lzcheck_conformance PRIVATE vectors/export.cpp vectors/pins.cpp
               vectors/channel/channel_vectors.cpp vectors/channel/spelling.cpp)
lzcheck_list_folder(lzcheck_conformance papers/studies)
lzcheck_embed(lzcheck_conformance *.css *.page.js *.schema.json)
target_link_libraries(lzcheck_conformance
  PUBLIC lzcheck::registry
  PRIVATE nlohmann_json::nlohmann_json pugixml::pugixml PkgConfig::sodium fec::fec)

add_subdirectory(adapters EXCLUDE_FROM_ALL)

if(LZCHECK_BUILD_TESTS)
  add_custom_target(adapters_for_tests ALL)
  add_dependencies(adapters_for_tests adapters)

  find_package(rapidcheck REQUIRED)
  find_package(ZLIB REQUIRED)

  # Code that only tests and fuzz targets use: every `testing` folder.
  file(GLOB_RECURSE testing_sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *.cpp)
  list(FILTER testing_sources INCLUDE REGEX "(^|/)testing/")
  list(FILTER testing_sources EXCLUDE REGEX "_test\\.cpp$")
  add_library(lzcheck_testing STATIC ${testing_sources})
  target_link_libraries(lzcheck_testing PUBLIC lzcheck::conformance ZLIB::ZLIB rapidcheck)

  lzcheck_add_tests(lzcheck_testing)
  target_link_libraries(test_conformance_api PRIVATE lzcheck::lzcheck)
endif()
