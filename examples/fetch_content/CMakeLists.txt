# With no installation: lzcheck's codecs inside a shared library.
cmake_minimum_required(VERSION 3.25)
project(smallest_example CXX)

set(LZCHECK_URL "" CACHE STRING "The git URL of lzcheck")
set(LZCHECK_TAG main CACHE STRING "Better, a release or a commit")
include(FetchContent)
FetchContent_Declare(lzcheck GIT_REPOSITORY "${LZCHECK_URL}" GIT_TAG "${LZCHECK_TAG}")
FetchContent_MakeAvailable(lzcheck)

add_library(smallest SHARED smallest.cpp)
target_link_libraries(smallest PRIVATE lzcheck::lzcheck)

add_executable(smallest-codec main.cpp)
target_link_libraries(smallest-codec PRIVATE smallest)
