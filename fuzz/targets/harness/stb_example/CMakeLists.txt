# A project that fuzzes stb_image's inflate. Configure this folder with clang++, or copy it.
cmake_minimum_required(VERSION 3.25)
project(stb_example CXX)

if(NOT COMMAND lzcheck_add_fuzz_target)
  add_subdirectory(../../../.. lzcheck EXCLUDE_FROM_ALL)
endif()

lzcheck_add_fuzz_target(stb-inflate CODEC zlib DECODER SOURCES stb_inflate.cpp)
