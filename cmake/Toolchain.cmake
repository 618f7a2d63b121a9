# The choices that are ours only when lzcheck is the top project: optimization, the programs' folder,
# and the tools that shorten a build where they are installed.

get_property(multi_config GLOBAL PROPERTY GENERATOR_IS_MULTI_CONFIG)
if(NOT multi_config AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CXX_FLAGS MATCHES "(^| )-O")
  set_property(CACHE CMAKE_BUILD_TYPE PROPERTY VALUE Release)
  # As in the preset `release`, which is the build that the benchmarks measure.
  string(REPLACE -O3 -O2 release_flags "${CMAKE_CXX_FLAGS_RELEASE}")
  set_property(CACHE CMAKE_CXX_FLAGS_RELEASE PROPERTY VALUE "${release_flags}")
endif()

set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")

find_program(LZCHECK_CCACHE ccache)
if(LZCHECK_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  # Relative paths let checkouts in different folders share one cache. Python sets a locale where
  # there is none, so that must not count either.
  set(CMAKE_CXX_COMPILER_LAUNCHER
      env "CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}" CCACHE_NOHASHDIR=1 CCACHE_SLOPPINESS=locale
      "${LZCHECK_CCACHE}")
endif()

include(CheckLinkerFlag)
check_linker_flag(CXX -fuse-ld=lld LZCHECK_HAS_LLD)
if(LZCHECK_HAS_LLD)
  add_link_options(-fuse-ld=lld)
endif()
