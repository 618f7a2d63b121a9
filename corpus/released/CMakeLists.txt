# Each release's programs and C++ adapter, built against today's headers and libraries: README.md.
enable_language(C)
find_package(ZLIB REQUIRED)

# The sources are frozen, so a newer compiler's warnings cannot be mended. Optimizing them gains nothing.
add_compile_options(-w -O0)
set(CMAKE_C_STANDARD 99)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")

file(GLOB pins CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" */SHA256SUMS)
foreach(pin IN LISTS pins)
  cmake_path(GET pin PARENT_PATH release)
  set(target released_${release})
  set(test corpus/released/${release})

  add_executable(${target}_c ${release}/programs/c_interface.c)
  target_link_libraries(${target}_c PRIVATE lzcheck::lzcheck)
  add_test(NAME ${test}:c COMMAND ${target}_c)

  add_executable(${target}_cpp ${release}/programs/cpp_interface.cpp)
  target_link_libraries(${target}_cpp PRIVATE lzcheck::lzcheck GTest::gtest_main)
  add_test(NAME ${test}:cpp COMMAND ${target}_cpp --gtest_brief=1)

  add_executable(${target}_adapter ${release}/adapters/zlib.cpp)
  target_link_libraries(${target}_adapter PRIVATE ZLIB::ZLIB)
  add_test(NAME ${test}:adapter
           COMMAND lzcheck verify --codec zlib --adapter "'$<TARGET_FILE:${target}_adapter>'"
                   --jobs 1 --filter */basic/* --filter */encode*/run/a-258)

  lzcheck_add_fuzz_target(${target}_fuzz CODEC zlib DECODER
                          SOURCES ${release}/programs/fuzz_target.cpp LIBRARIES lzcheck::lzcheck)
  set_target_properties(${target}_fuzz PROPERTIES EXCLUDE_FROM_ALL OFF)
  add_test(NAME ${test}:fuzz-pack
           COMMAND ${target}_fuzz replay zlib-decoder
                   "${CMAKE_CURRENT_SOURCE_DIR}/${release}/files/decode-zlib.pack")
endforeach()
