cmake_minimum_required(VERSION 3.25)
project(lzcheck VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Conformance and reference suite for LZ77-family codecs")

option(LZCHECK_BUILD_TESTS "Build the tests, the fuzz targets and the C++ adapters" OFF)
option(LZCHECK_BUILD_BENCHMARKS "Build the benchmarks" OFF)
option(LZCHECK_FUZZ_ENGINES "Offer the fuzz targets for libFuzzer and AFL++; needs clang" OFF)
option(LZCHECK_UNITY "Compile the sources of each folder as one" ON)
option(LZCHECK_WERROR "Treat warnings as errors" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")

include(cmake/Toolchain.cmake)
include(cmake/Layers.cmake)
include(cmake/GeneratedIncludes.cmake)

find_package(PkgConfig REQUIRED)
if(LZCHECK_BUILD_TESTS)
  enable_testing()
  include(cmake/Tests.cmake)
endif()

# In the order of the arrows: each layer uses only those above it.
add_subdirectory(include)
add_subdirectory(reference)
add_subdirectory(optimized)
add_subdirectory(conformance)
add_subdirectory(fuzz)
add_subdirectory(bench)
add_subdirectory(cli)

# What users link.
set(LZCHECK_LIBRARIES lzcheck_reference lzcheck_optimized lzcheck_registry lzcheck_fuzzing)
include(cmake/Embedding.cmake)

if(LZCHECK_UNITY)
  include(cmake/Unity.cmake)
  lzcheck_unite("${PROJECT_SOURCE_DIR}")
endif()
