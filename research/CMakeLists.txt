find_package(nlohmann_json REQUIRED)

lzcheck_add_library(research .)
lzcheck_list_entries(lzcheck_research papers/studies papers/studies/*.cpp)
target_link_libraries(lzcheck_research
  PUBLIC lzcheck::registry PRIVATE nlohmann_json::nlohmann_json PkgConfig::sodium)

# libfec has neither a CMake package nor, in Debian, a pkg-config file. Only the tests insist on it.
find_library(LZCHECK_FEC_LIBRARY fec)
find_path(LZCHECK_FEC_INCLUDE_DIR fec.h)
if(LZCHECK_FEC_LIBRARY AND LZCHECK_FEC_INCLUDE_DIR)
  add_library(fec::fec UNKNOWN IMPORTED)
  set_target_properties(fec::fec PROPERTIES IMPORTED_LOCATION "${LZCHECK_FEC_LIBRARY}"
    INTERFACE_INCLUDE_DIRECTORIES "${LZCHECK_FEC_INCLUDE_DIR}")
  target_link_libraries(lzcheck_research PRIVATE fec::fec)
elseif(LZCHECK_BUILD_TESTS)
  message(FATAL_ERROR "lzcheck's tests need libfec")
else()
  message(STATUS "lzcheck: without libfec there is no `channel protect` or `channel repair`")
  target_compile_definitions(lzcheck_research PRIVATE LZCHECK_WITHOUT_LIBFEC)
endif()

if(LZCHECK_BUILD_TESTS)
  lzcheck_add_library(research_testing TESTING .)
  target_link_libraries(lzcheck_research_testing PUBLIC lzcheck::research lzcheck::testing)
  lzcheck_add_tests(lzcheck::research_testing)
endif()
