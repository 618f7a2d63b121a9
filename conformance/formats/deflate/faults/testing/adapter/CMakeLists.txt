# planted-adapter is a program of its own, so its sources leave the library that the tests share.
get_target_property(shared_sources lzcheck_testing SOURCES)
list(FILTER shared_sources EXCLUDE REGEX "/faults/testing/adapter/")
set_target_properties(lzcheck_testing PROPERTIES SOURCES "${shared_sources}")

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(planted-adapter ${sources})
set_target_properties(planted-adapter PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/tests")
target_link_libraries(planted-adapter PRIVATE lzcheck_testing ZLIB::ZLIB)
