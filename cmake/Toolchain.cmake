# Warnings for all of our code, and the tools that shorten a build where they are installed.

add_compile_options(-Wall -Wextra -Wconversion)
if(LZCHECK_WERROR)
  add_compile_options(-Werror)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  # g++ 12 reports overlaps and overflows that cannot happen inside std::string and std::vector.
  add_compile_options(-Wno-restrict -Wno-stringop-overflow -Wno-stringop-overread -Wno-array-bounds)
endif()

# Programs name their sources from the project's root, wherever it is.
add_compile_options("-fmacro-prefix-map=${PROJECT_SOURCE_DIR}/=")

find_program(LZCHECK_CCACHE ccache)
if(LZCHECK_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  # Relative paths let checkouts in different folders share one cache.
  set(CMAKE_CXX_COMPILER_LAUNCHER
      env "CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}" CCACHE_NOHASHDIR=1 "${LZCHECK_CCACHE}")
endif()

include(CheckLinkerFlag)
check_linker_flag(CXX -fuse-ld=lld LZCHECK_HAS_LLD)
if(LZCHECK_HAS_LLD)
  add_link_options(-fuse-ld=lld)
endif()
