# A fuzz target for stb_image's inflate. Configure this folder with clang++, or copy it.
cmake_minimum_required(VERSION 3.25)
project(stb_example CXX)

# The checkout that this folder is in, or else an installed lzcheck.
file(REAL_PATH "${CMAKE_CURRENT_SOURCE_DIR}" here)
if(EXISTS "${here}/../../cmake/FuzzPrograms.cmake")
  add_subdirectory("${here}/../.." lzcheck EXCLUDE_FROM_ALL)
else()
  find_package(lzcheck REQUIRED)
endif()

lzcheck_add_fuzz_target(stb-inflate CODEC zlib DECODER SOURCES stb_inflate.cpp)
