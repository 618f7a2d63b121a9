# find_package(lzcheck) gives lzcheck::lzcheck, lzcheck::program and lzcheck_add_fuzz_target().
if(CMAKE_VERSION VERSION_LESS 3.25)
  set(lzcheck_FOUND FALSE)
  set(lzcheck_NOT_FOUND_MESSAGE "lzcheck needs CMake 3.25")
  return()
endif()
cmake_policy(VERSION 3.25)

# A program in C has to be linked with the C++ runtime.
if(NOT CMAKE_CXX_COMPILER_LOADED)
  enable_language(CXX)
endif()

include("${CMAKE_CURRENT_LIST_DIR}/Dependencies.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/lzcheck-targets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/FuzzPrograms.cmake")
