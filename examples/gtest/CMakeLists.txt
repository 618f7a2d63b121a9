# With an installed lzcheck: one decode function, held to each vector and fuzzed.
cmake_minimum_required(VERSION 3.25)
project(inflate_example CXX)

find_package(lzcheck 0.1 REQUIRED)
find_package(GTest REQUIRED)
find_package(ZLIB REQUIRED)

add_executable(inflate_vectors inflate_vectors.cpp inflate.cpp)
target_link_libraries(inflate_vectors PRIVATE lzcheck::lzcheck GTest::gtest_main ZLIB::ZLIB)
enable_testing()
add_test(NAME inflate_vectors COMMAND inflate_vectors --gtest_brief=1)

lzcheck_add_fuzz_target(inflate-fuzz CODEC zlib DECODER SOURCES inflate.cpp LIBRARIES ZLIB::ZLIB)
