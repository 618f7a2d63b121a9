# The tracker is part of `lzcheck` itself, and so needs no benchmark package.
find_package(nlohmann_json REQUIRED)
find_package(Boost 1.74 CONFIG REQUIRED)  # Boost.Math, which is only headers.

lzcheck_add_library(tracker .)
target_link_libraries(lzcheck_tracker
  PUBLIC lzcheck::conformance PRIVATE Boost::headers nlohmann_json::nlohmann_json)

if(LZCHECK_BUILD_TESTS)
  lzcheck_add_tests(lzcheck::tracker)
endif()
