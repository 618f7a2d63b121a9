find_package(nlohmann_json REQUIRED)

# libfec has neither a CMake package nor, in Debian, a pkg-config file.
find_library(LZCHECK_FEC_LIBRARY fec REQUIRED)
find_path(LZCHECK_FEC_INCLUDE_DIR fec.h REQUIRED)
add_library(fec::fec UNKNOWN IMPORTED)
set_target_properties(fec::fec PROPERTIES IMPORTED_LOCATION "${LZCHECK_FEC_LIBRARY}"
  INTERFACE_INCLUDE_DIRECTORIES "${LZCHECK_FEC_INCLUDE_DIR}")

lzcheck_add_library(research .)
lzcheck_list_entries(lzcheck_research papers/studies papers/studies/*.cpp)
target_link_libraries(lzcheck_research
  PUBLIC lzcheck::registry PRIVATE nlohmann_json::nlohmann_json PkgConfig::sodium fec::fec)

if(LZCHECK_BUILD_TESTS)
  lzcheck_add_library(research_testing TESTING .)
  target_link_libraries(lzcheck_research_testing PUBLIC lzcheck::research lzcheck::testing)
  lzcheck_add_tests(lzcheck::research_testing)
endif()
