find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(sodium REQUIRED IMPORTED_TARGET libsodium)

lzcheck_add_layer(conformance EXCLUDE "^adapters/")
lzcheck_list_folder(lzcheck_conformance codecs)
lzcheck_list_folder(lzcheck_conformance papers/studies)
lzcheck_embed(lzcheck_conformance *.css *.page.js *.schema.json "${PROJECT_SOURCE_DIR}/corpus/corpora.sha256")
target_compile_definitions(lzcheck_conformance PRIVATE LZCHECK_VERSION="${PROJECT_VERSION}")
target_link_libraries(lzcheck_conformance
  PUBLIC lzcheck::reference lzcheck::optimized fmt::fmt Threads::Threads
  PRIVATE nlohmann_json::nlohmann_json pugixml::pugixml PkgConfig::sodium)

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
endif()
